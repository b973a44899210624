using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>What a balanced goal needs to know of the classes' sizes.</summary>
internal static class ClassBalance
{
    /// <summary>A class that has not been bought is taken to have this many sellers.</summary>
    private const double Unseen = 0.5;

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
        return
        [
            .. purchases.Select((purchased, i) => weights[i] / Math.Pow(totals[(int)purchased.Record.Label], strength)),
        ];
    }

    /// <summary>The log odds of the classes among the sellers, with each purchase standing for 1/q of them.</summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="purchases">The purchases.</param>
    /// <param name="arrivals">The sellers who had answered by the last purchase, or null if every q is 1.</param>
    /// <returns>Null unless the goal is balanced.</returns>
    public static double[]? LogPriors(LearningProblem problem, IReadOnlyList<PurchasedRecord> purchases, int? arrivals)
    {
        if (problem.Goal != Goal.Balanced)
        {
            return null;
        }

        double[] sellers = Totals(problem, purchases, [.. purchases.Select(purchased => 1 / purchased.BuyProbability)]);
        if (arrivals is { } all)
        {
            // The commonest class has the least chance of a sale, and so the noisiest count. It is what the others
            // leave.
            int commonest = Array.IndexOf(sellers, sellers.Max());
            double others = sellers.Sum() - sellers[commonest];
            sellers[commonest] = sellers[commonest] > others ? Math.Max(others, all - others) : sellers[commonest];
        }

        double[] logs = Array.ConvertAll(sellers, count => Math.Log(count + Unseen));
        double mean = logs.Average();
        return problem.Outputs == 1 ? [logs[1] - logs[0]] : Array.ConvertAll(logs, log => log - mean);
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
