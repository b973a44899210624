using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>What a balanced goal needs to know of the classes' sizes.</summary>
internal static class ClassBalance
{
    /// <summary>Added to each class's count of sellers, so that one that has not been bought still has some.</summary>
    private const double PseudoCount = 0.5;

    /// <summary>
    /// Divides each weight by a power of its class's total. At full strength every class then totals 1.
    /// </summary>
    public static double[] Equalize(
        LearningProblem problem,
        IReadOnlyList<PurchasedRecord> purchases,
        double[] weights,
        double strength = 1
    )
    {
        double[] totals = Totals(problem, purchases, weights);
        double[] divisors = Array.ConvertAll(totals, total => Math.Pow(total, strength));
        return [.. purchases.Select((purchased, i) => weights[i] / divisors[(int)purchased.Record.Label])];
    }

    /// <summary>The log odds of the classes among the sellers, with each purchase standing for 1/q of them.</summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="arrivals">The sellers who had answered by the last purchase, or null if every q is 1.</param>
    /// <returns>Null unless the goal is balanced.</returns>
    public static double[]? LogPriors(LearningProblem problem, IReadOnlyList<PurchasedRecord> purchases, int? arrivals)
    {
        if (problem.Goal != Goal.Balanced)
        {
            return null;
        }

        double[] weights = [.. purchases.Select(purchased => 1 / purchased.BuyProbability)];
        double[] sellers = Totals(problem, purchases, weights);
        if (arrivals is { } allSellers)
        {
            RecountMajority(sellers, allSellers);
        }

        double[] logs = Array.ConvertAll(sellers, count => Math.Log(count + PseudoCount));
        double mean = logs.Average();
        return problem.Outputs == 1 ? [logs[1] - logs[0]] : Array.ConvertAll(logs, log => log - mean);
    }

    /// <summary>
    /// The commonest class has the least chance of a sale, and so the noisiest count. If it is the majority, it is
    /// counted instead as the sellers that the other classes leave.
    /// </summary>
    private static void RecountMajority(double[] sellersByClass, int allSellers)
    {
        int commonest = Array.IndexOf(sellersByClass, sellersByClass.Max());
        double others = sellersByClass.Sum() - sellersByClass[commonest];
        if (sellersByClass[commonest] > others)
        {
            sellersByClass[commonest] = Math.Max(others, allSellers - others);
        }
    }

    private static double[] Totals(LearningProblem problem, IReadOnlyList<PurchasedRecord> purchases, double[] weights)
    {
        var totals = new double[Math.Max(2, problem.Outputs)];
        foreach (var (purchased, weight) in purchases.Zip(weights))
        {
            totals[(int)purchased.Record.Label] += weight;
        }

        return totals;
    }
}
