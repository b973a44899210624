using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// A mechanism, with the paper's three verbs: post, receive and predict. A <see cref="Buyer"/> drives it, holds the
/// money, and never hands it a record or a cost that was not bought.
/// </summary>
/// <remarks>
/// Every post gets at most one answer, which may come after later posts and in any order. Calls never overlap.
/// </remarks>
public interface IStrategy
{
    /// <summary>
    /// The online learner whose hypothesis it posts each round, on which regret is measured. The default is null.
    /// </summary>
    ILearner? Learner => null;

    /// <summary>Chooses the distribution of prices for the next seller.</summary>
    Tariff Post(in Outlook outlook);

    /// <summary>Takes in a record that was bought.</summary>
    void Receive(Purchase purchase);

    /// <summary>Takes in that a menu was refused or expired, and nothing else about its seller.</summary>
    void ReceiveRefusal(in Menu menu);

    /// <summary>The best linear model from what has been bought so far. Asking changes nothing that follows.</summary>
    LinearModel Predict();

    /// <summary>
    /// The error of that model on all sellers, from the purchases alone. The default is null, for no estimate.
    /// </summary>
    ErrorEstimate? EstimateError() => null;
}
