using Emptor.Cli.Display;
using Emptor.Pricing;
using Emptor.Reports;
using Emptor.Theory.Experiments;
using static System.FormattableString;

namespace Emptor.Cli.Reproduction;

/// <summary>The parts of the page on the price distribution and the theorems.</summary>
internal static class TheorySection
{
    public static void AddPrices(HtmlReport page, IReadOnlyList<PricePoint> prices)
    {
        const double Ratio = PriceDistribution.Ratio,
            Lowest = Ratio * Ratio;
        page.Heading("The price distribution");
        page.Paragraph(
            Invariant(
                $"One record with Δ/K = {Ratio}, priced by {PriceDistribution.Draws:N0} menus. The lowest price is c* = (Δ/K)² = {Lowest:F2}."
            )
        );
        var above = prices.Where(point => point.Price > Lowest).ToList();
        ChartPoint[] start = [new(0, 0), new(Lowest, 0)];
        page.Figures(
            (
                "Density",
                Invariant(
                    $"Δ / (2K·π^1.5) between c* and the max price. The remaining probability, {Ratio}, sits on the max price itself."
                ),
                new Chart(
                    new("Price"),
                    new("Density"),
                    [
                        new(
                            "formula",
                            0,
                            [
                                .. start,
                                new(Lowest, 1 / (2 * Lowest)),
                                .. above.Select(p => new ChartPoint(p.Price, p.Density)),
                            ],
                            Stroke.Line
                        ),
                        new("sampled", 1, prices.Select(p => new ChartPoint(p.Price, p.SampledDensity)), Stroke.Points),
                    ]
                )
            ),
            (
                "Cumulative distribution",
                "1 − Δ / (K·√π) from c* on, with a jump to 1 at the max price.",
                new Chart(
                    new("Price"),
                    new("Probability"),
                    [
                        new(
                            "formula",
                            0,
                            [
                                .. start,
                                .. above.Select(p => new ChartPoint(p.Price, p.Cdf)),
                                new(1, 1 - Ratio),
                                new(1, 1),
                            ],
                            Stroke.Line
                        ),
                        new("sampled", 1, prices.Select(p => new ChartPoint(p.Price, p.SampledCdf)), Stroke.Points),
                    ]
                )
            )
        );
    }

    public static void AddRegret(HtmlReport page, IReadOnlyList<TheoryPoint> points)
    {
        var by = points.ToLookup(point => point.Setting.Experiment);
        var byBudget = by[TheoryExperiments.ByBudget].ToLookup(point => point.Setting.Terms.Payment);
        var (atCost, posted) = (byBudget[Payment.AtCost].ToList(), byBudget[Payment.Posted].ToList());
        var (diluted, growing) = (by[TheoryExperiments.ByDifficulty].ToList(), by[TheoryExperiments.NoData].ToList());
        var budget = new ChartAxis("Budget B") { Logarithmic = true, Ticks = atCost.ConvertAll(point => point.Budget) };
        page.Heading("Regret on the hard instances");
        page.Paragraph(
            $"Synthetic flips of a coin with a bias of 1/√B, each costing 1, with T = {Wording.Count(atCost[0].Arrivals)} unless stated. "
                + "The learner is multiplicative weights, K and η are set from γ, and the budget is kept in expectation. "
                + "The bounds are the theorems' own, constants included."
        );
        page.Figures(
            (
                "Regret against the budget",
                "Both axes are logarithmic. Regret falls as T/√B, the order of the upper and of the lower bound.",
                new Chart(
                    budget,
                    new("Regret") { Logarithmic = true },
                    [
                        new("at cost", 0, atCost.Select(p => Regret(p.Budget, p))),
                        new("its bound", 0, atCost.Select(p => Bound(p.Budget, p.RegretBound)), Stroke.Dashed),
                        new("posted price", 1, posted.Select(p => Regret(p.Budget, p))),
                        new("its bound", 1, posted.Select(p => Bound(p.Budget, p.RegretBound)), Stroke.Dashed),
                    ]
                )
            ),
            (
                "Regret against the difficulty γ",
                Invariant(
                    $"A share γ of the arrivals are flips, and the rest are free and useless. B = {diluted[0].Budget}, at cost."
                ),
                new Chart(
                    new("γ"),
                    new("Regret"),
                    [
                        new("measured", 0, diluted.Select(p => Regret(p.Difficulty, p))),
                        new("bound", 0, diluted.Select(p => Bound(p.Difficulty, p.RegretBound)), Stroke.Dashed),
                    ]
                )
            ),
            (
                "No data, no regret",
                "With B = 2√T, the mechanism sees an ever smaller share of the data and still does ever better.",
                new Chart(
                    new("Arrivals T")
                    {
                        Logarithmic = true,
                        Ticks = growing.ConvertAll(point => (double)point.Arrivals),
                    },
                    new("Per arrival") { Logarithmic = true },
                    [
                        new(
                            "regret",
                            0,
                            growing.Select(p => new ChartPoint(
                                p.Arrivals,
                                p.Regret.Mean / p.Arrivals,
                                p.Regret.StandardError / p.Arrivals
                            ))
                        ),
                        new("share bought", 2, growing.Select(p => new ChartPoint(p.Arrivals, p.ShareBought))),
                    ]
                )
            ),
            (
                "Risk of the averaged hypothesis",
                "Statistical learning at the posted price: the average's loss on a fresh flip, above that of the better side.",
                new Chart(
                    budget,
                    new("Excess risk") { Logarithmic = true },
                    [
                        new(
                            "measured",
                            1,
                            posted.Select(p => new ChartPoint(p.Budget, p.ExcessRisk.Mean, p.ExcessRisk.StandardError))
                        ),
                        new("bound", 1, posted.Select(p => Bound(p.Budget, p.RiskBound)), Stroke.Dashed),
                    ]
                )
            )
        );

        static ChartPoint Regret(double x, TheoryPoint point) => new(x, point.Regret.Mean, point.Regret.StandardError);

        static ChartPoint Bound(double x, double? bound) => new(x, bound ?? double.NaN);
    }

    public static void AddSpend(HtmlReport page, IReadOnlyList<TheoryPoint> points)
    {
        var cells = points.Where(point => point.Setting.Experiment == TheoryExperiments.ByKnowledge).ToList();
        var terms = cells[0].Setting.Terms;
        page.Heading("Each kind of prior knowledge, against costs chosen to mislead");
        page.Paragraph(
            $"Mean spend and its standard error, with B = {terms.Budget}, T = {Wording.Count(terms.Arrivals)} and a max price of "
                + $"{terms.MaxPrice}. A cheap arrival costs a hundredth of a dear one. The row “as printed” uses K = (T/B)·γmax from the "
                + "statement of Theorem 4.2, whose proof needs (T/B)·(2γmax − γ). The burn rate needs no knowledge and has no theorem; "
                + "it stops with the sale that uses up the budget."
        );
        page.Table(Grid(p => NumberText.WithError(p.Spend, 1)));
        page.Paragraph("Mean regret in the same runs, with the theorem's bound in brackets.");
        page.Table(
            Grid(p =>
                NumberText.Fixed(p.Regret.Mean, 0)
                + (p.RegretBound is null ? "" : $" ({NumberText.Fixed(p.RegretBound, 0)})")
            )
        );

        TextTable Grid(Func<TheoryPoint, string> cell) =>
            new(
                ["Payment", "Knowledge", .. cells.Select(point => point.Setting.Sequence).Distinct()],
                cells
                    .GroupBy(point => (point.Setting.Terms.Payment, point.Setting.Rule.Label))
                    .Select(row => (string[])[NumberText.Name(row.Key.Payment), row.Key.Label, .. row.Select(cell)]),
                TextColumns: 2
            );
    }
}
