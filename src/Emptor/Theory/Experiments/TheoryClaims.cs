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
        var by = points.ToLookup(point => point.Setting.Experiment);
        var proved = points.Where(point => point.Setting.Rule.IsProved).ToList();
        var printed = points
            .Where(point => point.Setting.Rule == KnowledgeRule.AsPrinted)
            .Max(p => p.Spend.Mean / p.Budget);
        double regret = proved.Max(point => point.Regret.Mean / point.RegretBound) ?? double.NaN;
        double risk = by[TheoryExperiments.ByBudget].Max(point => point.ExcessRisk.Mean / point.RiskBound)
            ?? double.NaN;
        double[] slopes =
        [
            .. by[TheoryExperiments.ByBudget]
                .GroupBy(point => point.Setting.Terms.Payment)
                .Select(g => Slope(g, p => p.Budget)),
        ];
        double growth = Slope(by[TheoryExperiments.ByDifficulty], point => point.Difficulty);
        return
        [
            new(
                "Regret is under the upper bound (Theorems 4.1, 4.2)",
                Invariant($"at most {regret:F2} of the bound, in {proved.Count} settings"),
                regret <= 1
            ),
            new(
                "The average's excess risk is under its bound (Theorem 5.1)",
                Invariant($"at most {risk:F2} of the bound"),
                risk <= 1
            ),
            new(
                "Regret falls as 1/√B (Theorems 4.1, 6.1)",
                Invariant($"log-log slope {slopes[0]:F3} at cost, {slopes[1]:F3} at the posted price"),
                slopes.All(slope => Math.Abs(slope + 0.5) <= SlopeTolerance)
            ),
            new(
                "Regret grows in proportion to γ (Theorems 4.1, 6.2)",
                Invariant($"log-log slope {growth:F3}"),
                Math.Abs(growth - 1) <= SlopeTolerance
            ),
            NoDataNoRegret([.. by[TheoryExperiments.NoData]]),
            BudgetIsKept(proved),
            AtCostIsNoWorse(proved),
            new(
                "The printed K = (T/B)·γmax overspends (Theorem 4.2)",
                Invariant($"up to {printed:F2} times the budget"),
                printed > 1.5
            ),
        ];
    }

    private static Finding NoDataNoRegret(List<TheoryPoint> points) =>
        new(
            "No data, no regret: both fall as T grows",
            Invariant($"regret per arrival {Average(points[0]):F3} to {Average(points[^1]):F3}; ")
                + Invariant($"share bought {points[0].ShareBought:F3} to {points[^1].ShareBought:F3}"),
            points
                .Zip(points.Skip(1))
                .All(p => Average(p.Second) < Average(p.First) && p.Second.ShareBought < p.First.ShareBought)
        );

    private static Finding BudgetIsKept(List<TheoryPoint> points)
    {
        double expected = points.Max(point => point.ExpectedSpend / point.Budget);
        double errors = points.Max(p =>
            p.Spend.Mean <= p.Budget ? 0 : (p.Spend.Mean - p.Budget) / (p.Spend.StandardError ?? p.Budget)
        );
        return new Finding(
            "Every prior-knowledge rule keeps the budget on average",
            Invariant(
                $"expected spend at most {expected:F3}·B; mean spend at most {errors:F1} standard errors above B"
            ),
            expected <= 1 + 1e-6 && errors <= StandardErrors
        );
    }

    private static Finding AtCostIsNoWorse(List<TheoryPoint> points)
    {
        List<double> ratios =
        [
            .. from posted in points
            join atCost in points on Key(posted) equals Key(atCost)
            where posted.Setting.Terms.Payment == Payment.Posted && atCost.Setting.Terms.Payment == Payment.AtCost
            select atCost.Regret.Mean / posted.Regret.Mean,
        ];
        return new Finding(
            "With equal knowledge, paying at cost has no more regret",
            Invariant($"{ratios.Min():F2} to {ratios.Max():F2} of the posted price's, in {ratios.Count} pairs"),
            ratios.Max() <= 1
        );

        static (string, string, string, double) Key(TheoryPoint p) =>
            (p.Setting.Experiment, p.Setting.Sequence, p.Setting.Rule.Name, p.Budget);
    }

    private static double Average(TheoryPoint point) => point.Regret.Mean / point.Arrivals;

    /// <summary>The least-squares slope of log regret against the log of a quantity.</summary>
    private static double Slope(IEnumerable<TheoryPoint> points, Func<TheoryPoint, double> quantity)
    {
        var logs = points.Select(point => (X: Math.Log(quantity(point)), Y: Math.Log(point.Regret.Mean))).ToList();
        double meanX = logs.Average(log => log.X);
        return logs.Sum(log => (log.X - meanX) * log.Y) / logs.Sum(log => (log.X - meanX) * (log.X - meanX));
    }
}
