using Emptor.Pricing;
using static System.FormattableString;

namespace Emptor.Theory.Experiments;

/// <summary>A claim of the paper, what was measured, and whether that bears it out.</summary>
internal sealed record Finding(string Claim, string Measured, bool Holds);

/// <summary>Holds the theory experiments' results against what the theorems say.</summary>
internal static class TheoryClaims
{
    private const double SlopeTolerance = 0.1;

    /// <summary>Some rules spend exactly B on average, so a mean over trials falls above it half of the time.</summary>
    private const double StandardErrors = 3;

    public static List<Finding> Check(IReadOnlyList<TheoryPoint> points)
    {
        var byExperiment = points.ToLookup(point => point.Setting.Experiment);
        var proved = points.Where(point => point.Setting.Rule.IsProved).ToList();
        return
        [
            RegretIsBounded(proved),
            RiskIsBounded(byExperiment[TheoryExperiments.ByBudget]),
            RegretFallsWithBudget(byExperiment[TheoryExperiments.ByBudget]),
            RegretGrowsWithDifficulty(byExperiment[TheoryExperiments.ByDifficulty]),
            NoDataNoRegret([.. byExperiment[TheoryExperiments.NoData]]),
            BudgetIsKept(proved),
            AtCostIsNoWorse(proved),
            PrintedRuleOverspends(points.Where(point => point.Setting.Rule == KnowledgeRule.AsPrinted)),
        ];
    }

    private static Finding RegretIsBounded(List<TheoryPoint> points)
    {
        double share = points.Max(point => point.Regret.Mean / point.RegretBound) ?? double.NaN;
        return new Finding(
            "Regret is under the upper bound (Theorems 4.1, 4.2)",
            Invariant($"at most {share:F2} of the bound, in {points.Count} settings"),
            Holds: share <= 1
        );
    }

    private static Finding RiskIsBounded(IEnumerable<TheoryPoint> points)
    {
        double share = points.Max(point => point.ExcessRisk.Mean / point.RiskBound) ?? double.NaN;
        return new Finding(
            "The average's excess risk is under its bound (Theorem 5.1)",
            Invariant($"at most {share:F2} of the bound"),
            Holds: share <= 1
        );
    }

    private static Finding RegretFallsWithBudget(IEnumerable<TheoryPoint> points)
    {
        var byPayment = points.ToLookup(point => point.Setting.Terms.Payment);
        double atCost = Slope(byPayment[Payment.AtCost], point => point.Budget);
        double posted = Slope(byPayment[Payment.Posted], point => point.Budget);
        return new Finding(
            "Regret falls as 1/√B (Theorems 4.1, 6.1)",
            Invariant($"log-log slope {atCost:F3} at cost, {posted:F3} at the posted price"),
            Holds: IsNear(atCost, -0.5) && IsNear(posted, -0.5)
        );
    }

    private static Finding RegretGrowsWithDifficulty(IEnumerable<TheoryPoint> points)
    {
        double slope = Slope(points, point => point.Difficulty);
        return new Finding(
            "Regret grows in proportion to γ (Theorems 4.1, 6.2)",
            Invariant($"log-log slope {slope:F3}"),
            Holds: IsNear(slope, 1)
        );
    }

    private static Finding NoDataNoRegret(List<TheoryPoint> points)
    {
        return new Finding(
            "No data, no regret: both fall as T grows",
            Invariant($"regret per arrival {RegretPerArrival(points[0]):F3} to {RegretPerArrival(points[^1]):F3}; ")
                + Invariant($"share bought {points[0].ShareBought:F3} to {points[^1].ShareBought:F3}"),
            Holds: points.Zip(points.Skip(1), BothFall).All(fall => fall)
        );

        static bool BothFall(TheoryPoint before, TheoryPoint after) =>
            RegretPerArrival(after) < RegretPerArrival(before) && after.ShareBought < before.ShareBought;

        static double RegretPerArrival(TheoryPoint point) => point.Regret.Mean / point.Arrivals;
    }

    private static Finding BudgetIsKept(List<TheoryPoint> points)
    {
        double expected = points.Max(point => point.ExpectedSpend / point.Budget);
        double errors = points.Max(StandardErrorsOverBudget);
        return new Finding(
            "Every prior-knowledge rule keeps the budget on average",
            Invariant($"expected spend at most {expected:F3}·B; ")
                + Invariant($"mean spend at most {errors:F1} standard errors above B"),
            Holds: expected <= 1 + 1e-6 && errors <= StandardErrors
        );

        static double StandardErrorsOverBudget(TheoryPoint point)
        {
            double excess = point.Spend.Mean - point.Budget;
            return excess <= 0 ? 0 : excess / (point.Spend.StandardError ?? point.Budget);
        }
    }

    private static Finding AtCostIsNoWorse(List<TheoryPoint> points)
    {
        var byPayment = points.ToLookup(point => point.Setting.Terms.Payment);
        var ratios = byPayment[Payment.Posted].Join(byPayment[Payment.AtCost], Key, Key, RegretRatio).ToList();
        return new Finding(
            "With equal knowledge, paying at cost has no more regret",
            Invariant($"{ratios.Min():F2} to {ratios.Max():F2} of the posted price's, in {ratios.Count} pairs"),
            Holds: ratios.Max() <= 1
        );

        static (string, string, string, double) Key(TheoryPoint point) =>
            (point.Setting.Experiment, point.Setting.Sequence, point.Setting.Rule.Name, point.Budget);

        static double RegretRatio(TheoryPoint posted, TheoryPoint atCost) => atCost.Regret.Mean / posted.Regret.Mean;
    }

    private static Finding PrintedRuleOverspends(IEnumerable<TheoryPoint> points)
    {
        double timesBudget = points.Max(point => point.Spend.Mean / point.Budget);
        return new Finding(
            "The printed K = (T/B)·γmax overspends (Theorem 4.2)",
            Invariant($"up to {timesBudget:F2} times the budget"),
            Holds: timesBudget > 1.5
        );
    }

    private static bool IsNear(double slope, double predicted) => Math.Abs(slope - predicted) <= SlopeTolerance;

    /// <summary>The least-squares slope of log regret against the log of a quantity.</summary>
    private static double Slope(IEnumerable<TheoryPoint> points, Func<TheoryPoint, double> quantity)
    {
        var logs = points.Select(point => (X: Math.Log(quantity(point)), Y: Math.Log(point.Regret.Mean))).ToList();
        double meanX = logs.Average(log => log.X);
        return logs.Sum(log => (log.X - meanX) * log.Y) / logs.Sum(log => (log.X - meanX) * (log.X - meanX));
    }
}
