using Emptor.Reports;
using Emptor.Theory.Experiments;
using static System.FormattableString;

namespace Emptor.Cli.Reproduction;

/// <summary>The part of the page that sets measured regret beside the theorems' bounds.</summary>
internal static class RegretSection
{
    public static void AddTo(HtmlReport page, IReadOnlyList<TheoryPoint> points)
    {
        var byExperiment = points.ToLookup(point => point.Setting.Experiment);
        var byPayment = byExperiment[TheoryExperiments.ByBudget].ToLookup(point => point.Setting.Terms.Payment);
        var atCost = byPayment[Payment.AtCost].ToList();
        var posted = byPayment[Payment.Posted].ToList();
        var diluted = byExperiment[TheoryExperiments.ByDifficulty].ToList();
        var growing = byExperiment[TheoryExperiments.NoData].ToList();
        var budget = new ChartAxis("Budget B") { Logarithmic = true, Ticks = atCost.ConvertAll(point => point.Budget) };

        page.Heading("Regret on the hard instances");
        page.Paragraph(
            "Synthetic flips of a coin with a bias of 1/√B, each costing 1, "
                + $"with T = {Phrase.Count(atCost[0].Arrivals)} unless stated. "
                + "The learner is multiplicative weights, K and η are set from γ, "
                + "and the budget is kept in expectation. The bounds are the theorems' own, constants included."
        );
        page.Figures(
            (
                "Regret against the budget",
                "Both axes are logarithmic. Regret falls as T/√B, the order of the upper and of the lower bound.",
                RegretByBudget(budget, atCost, posted)
            ),
            (
                "Regret against the difficulty γ",
                "A share γ of the arrivals are flips, and the rest are free and useless. "
                    + Invariant($"B = {diluted[0].Budget}, at cost."),
                RegretByDifficulty(diluted)
            ),
            (
                "No data, no regret",
                "With B = 2√T, the mechanism sees an ever smaller share of the data and still does ever better.",
                RegretByArrivals(growing)
            ),
            (
                "Risk of the averaged hypothesis",
                "Statistical learning at the posted price: "
                    + "the average's loss on a fresh flip, above that of the better side.",
                RiskByBudget(budget, posted)
            )
        );
    }

    private static Chart RegretByBudget(ChartAxis budget, List<TheoryPoint> atCost, List<TheoryPoint> posted) =>
        new(
            budget,
            new ChartAxis("Regret") { Logarithmic = true },
            [
                Regret("at cost", colour: 0, atCost, point => point.Budget),
                RegretBound("its bound", colour: 0, atCost, point => point.Budget),
                Regret("posted price", colour: 1, posted, point => point.Budget),
                RegretBound("its bound", colour: 1, posted, point => point.Budget),
            ]
        );

    private static Chart RegretByDifficulty(List<TheoryPoint> points) =>
        new(
            new ChartAxis("γ"),
            new ChartAxis("Regret"),
            [
                Regret("measured", colour: 0, points, point => point.Difficulty),
                RegretBound("bound", colour: 0, points, point => point.Difficulty),
            ]
        );

    private static Chart RegretByArrivals(List<TheoryPoint> points)
    {
        var arrivals = points.ConvertAll(point => (double)point.Arrivals);
        var shareBought = points.Select(point => new ChartPoint(point.Arrivals, point.ShareBought));
        return new Chart(
            new ChartAxis("Arrivals T") { Logarithmic = true, Ticks = arrivals },
            new ChartAxis("Per arrival") { Logarithmic = true },
            [new("regret", Colour: 0, points.Select(RegretPerArrival)), new("share bought", Colour: 2, shareBought)]
        );

        static ChartPoint RegretPerArrival(TheoryPoint point) =>
            new(point.Arrivals, point.Regret.Mean / point.Arrivals, point.Regret.StandardError / point.Arrivals);
    }

    private static Chart RiskByBudget(ChartAxis budget, List<TheoryPoint> points)
    {
        var bound = points.Select(point => new ChartPoint(point.Budget, point.RiskBound ?? double.NaN));
        return new Chart(
            budget,
            new ChartAxis("Excess risk") { Logarithmic = true },
            [new("measured", Colour: 1, points.Select(Risk)), new("bound", Colour: 1, bound, Stroke.Dashed)]
        );

        static ChartPoint Risk(TheoryPoint point) =>
            new(point.Budget, point.ExcessRisk.Mean, point.ExcessRisk.StandardError);
    }

    private static ChartSeries Regret(string name, int colour, List<TheoryPoint> points, Func<TheoryPoint, double> x)
    {
        var curve = points.Select(point => new ChartPoint(x(point), point.Regret.Mean, point.Regret.StandardError));
        return new ChartSeries(name, colour, curve);
    }

    private static ChartSeries RegretBound(
        string name,
        int colour,
        List<TheoryPoint> points,
        Func<TheoryPoint, double> x
    )
    {
        var curve = points.Select(point => new ChartPoint(x(point), point.RegretBound ?? double.NaN));
        return new ChartSeries(name, colour, curve, Stroke.Dashed);
    }
}
