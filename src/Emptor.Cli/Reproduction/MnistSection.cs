using Emptor.Cli.Display;
using Emptor.Reports;
using Emptor.Theory.Experiments;
using static Emptor.Theory.Experiments.MnistExperiments;

namespace Emptor.Cli.Reproduction;

/// <summary>The part of the page on the paper's two MNIST experiments.</summary>
internal static class MnistSection
{
    public static TextTable Errors(IReadOnlyList<MnistResult> results) =>
        new(
            ["Error rate, costs", "Strategy", .. Budgets.Select(budget => Wording.Count(budget))],
            from result in results
            from rows in result.Simulation.Results.GroupBy(row => row.Strategy)
            where result.Costs == Uniform || rows.Key == "paper"
            select (string[])[result.Costs, rows.Key, .. rows.Select(row => NumberText.Fixed(row.Error.Mean, 4))],
            TextColumns: 2
        );

    public static void AddTo(HtmlReport page, IReadOnlyList<MnistResult> results)
    {
        page.Heading("What a budget buys on MNIST");
        page.Paragraph(
            $"Digits 8 and 9 against 1 and 4, with {Wording.Count(results[0].Simulation.Arrivals, "seller")} and a max price of 1. "
                + "Every strategy uses averaged online gradient descent on the hinge loss, with raw pixels, no intercept and "
                + "η = 0.1 / mean ‖x‖. MNIST is by LeCun, Cortes and Burges."
        );
        var budget = new ChartAxis("Budget") { Logarithmic = true, Ticks = [.. Budgets.Select(b => (double)b)] };
        var error = new ChartAxis("Test error") { Percent = true };
        var everything = Line("buy-all", 5, Uniform, "buy-all") with { Stroke = Stroke.Dashed };
        page.Figures(
            (
                "Mechanisms compared",
                "Costs are uniform on [0, 1]. Pricing each record by its gradient buys the same accuracy for far less.",
                new Chart(
                    budget,
                    error,
                    [
                        Line("paper", 0, Uniform, "paper"),
                        Line("naive", 1, Uniform, "naive"),
                        Line("roth-schoenebeck", 2, Uniform, "roth-schoenebeck"),
                        everything,
                    ]
                )
            ),
            (
                "When cost depends on the data",
                "A fifth of the sellers cost 1, and the rest are free. The task is harder when the dear ones are all 4s and 9s.",
                new Chart(
                    budget,
                    error,
                    [
                        Line("paper, independent", 0, TwoPoint, "paper"),
                        Line("paper, correlated", 3, Correlated, "paper"),
                        Line("naive", 1, TwoPoint, "naive"),
                        everything,
                    ]
                )
            )
        );
        page.Table(Errors(results));
        page.Paragraph(
            $"The paper's quantities for its mechanism at a budget of {WatchedBudget}. Raw pixels make Δ, and so γ, far larger "
                + "than the 1 that the paper assumes, and η is not tuned to the bound, which is therefore loose."
        );
        page.Table(DiagnosticsOutput.ToTable([.. results.Select(result => (result.Costs, result.Diagnostics))]));

        ChartSeries Line(string name, int colour, string costs, string strategy) =>
            new(
                name,
                colour,
                results
                    .First(result => result.Costs == costs)
                    .Simulation.Results.Where(row => row.Strategy == strategy)
                    .Select(row => new ChartPoint(row.Budget.ToDouble(), row.Error.Mean, row.Error.StandardError))
            );
    }
}
