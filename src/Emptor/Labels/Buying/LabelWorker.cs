using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>Someone whom a <see cref="LabelBuyer" /> can ask: a person, or a model. Immutable.</summary>
/// <param name="name">What tells them from the others.</param>
/// <param name="price">What an answer costs, which may be nothing.</param>
public sealed class LabelWorker(string name, Money price)
{
    /// <summary>What tells them from the others.</summary>
    public string Name => name;

    /// <summary>What an answer costs.</summary>
    public Money Price => price;

    /// <summary>Whether their answers are taken as true. The default is false.</summary>
    public bool IsTrusted { get; init; }

    /// <summary>
    /// The only items that they can answer, with the price of each, as in a recorded crowd. Null if they can answer
    /// any.
    /// </summary>
    internal WorkerOffers? Offers { get; init; }

    internal WorkerProfile Profile => new(price.ToDouble(), IsTrusted);

    /// <param name="earlier">The worker of this name who came before, if one did.</param>
    internal void Check(LabelWorker? earlier)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            throw new InputException("A worker needs a name.", nameof(Name));
        }

        if (price < Money.Zero || price > Money.Limit)
        {
            throw new InputException($"The price of {Phrase.Quote(name)} must be from 0 to a trillion.", nameof(Price));
        }

        if (earlier is not null && earlier.IsTrusted != IsTrusted)
        {
            throw new InputException(AnswerTable.MixedTrust(name), nameof(IsTrusted));
        }
    }
}

/// <summary>The items that a worker can answer, in the pool's order, and the price of each.</summary>
internal sealed record WorkerOffers(int[] Items, Money[] Prices)
{
    public bool Has(int item) => Array.BinarySearch(Items, item) >= 0;

    public Money PriceOf(int item) => Prices[Array.BinarySearch(Items, item)];
}
