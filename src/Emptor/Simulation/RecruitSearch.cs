using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>Finds how many sellers to recruit: more bring more cheap records, and leave less for prices.</summary>
/// <remarks>
/// Each number is tried in a few rehearsals on the trial's own sellers. They score the strategy's linear model, which
/// is quick, and is best at much the same number as the model that is kept.
/// </remarks>
internal static class RecruitSearch
{
    private const int Rehearsals = 6;

    /// <summary>The numbers to try, as shares of the most that there are and that the budget can pay.</summary>
    private static readonly double[] Shares = [1, 0.85, 0.65, 0.48, 0.34, 0.24, 0.16, 0.1, 0.06, 0.03];

    /// <param name="terms">Its terms, with the most arrivals that it may have.</param>
    public static int Best(Trial trial, StrategyFactory strategy, Terms terms)
    {
        // Without base pay another seller costs nothing, and a rehearsal needs a row to sell and one to test on.
        if (terms.BasePay == Money.Zero || terms.Arrivals < Shares.Length)
        {
            return terms.Arrivals;
        }

        var errors = new double[Shares.Length];
        for (int number = 0; number < Rehearsals; number++)
        {
            var rehearsal = trial.Rehearsal(number, terms.Arrivals);
            var models = Shares.Select(share => Rehearse(rehearsal, strategy, terms, share));
            foreach (var (index, test) in rehearsal.Test(models, new Threads(1)).Index())
            {
                errors[index] += test.Error;
            }
        }

        int best = Enumerable.Range(0, Shares.Length).MinBy(index => Smoothed(errors, index));
        return Recruits(Shares[best], terms.Arrivals);
    }

    /// <summary>The numbers of recruits that are worth trying, from the most that there can be.</summary>
    public static IEnumerable<int> Candidates(int most) => Shares.Select(share => Recruits(share, most)).Distinct();

    private static int Recruits(double share, int most) => Math.Max(1, (int)Math.Round(share * most));

    /// <summary>A rehearsal may have fewer sellers than the study, and then has less money in proportion.</summary>
    private static Predictor Rehearse(Trial rehearsal, StrategyFactory strategy, Terms terms, double share)
    {
        int sellers = rehearsal.Sellers.Length;
        var budget = Money.FromMicros((long)((Int128)terms.Budget.Micros * sellers / terms.Arrivals));
        var smaller = terms with { Budget = budget, Arrivals = Recruits(share, sellers), PointWorth = null };
        var buyer = new Buyer(strategy, rehearsal.Problem, smaller);
        rehearsal.Run(buyer);
        return new Predictor(buyer.Predict());
    }

    /// <summary>The error changes little near its least, so each counts together with its neighbours.</summary>
    private static double Smoothed(double[] errors, int index) =>
        errors[Math.Max(0, index - 1)] + (2 * errors[index]) + errors[Math.Min(errors.Length - 1, index + 1)];
}
