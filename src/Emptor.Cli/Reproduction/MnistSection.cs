using Emptor.Reports;
using Emptor.Theory.Experiments;
using static Emptor.Theory.Experiments.MnistExperiments;

namespace Emptor.Cli.Reproduction;

/// <summary>The part of the page on the paper's two MNIST experiments.</summary>
internal static class MnistSection
{
    public static TextTable Errors(IReadOnlyList<MnistResult> results)
    {
        List<string[]> rows = [];
        foreach (var result in results)
        {
            var byStrategy = result.Simulation.Results.GroupBy(row => row.Strategy);
            foreach (var strategy in byStrategy.Where(strategy => result.Costs == Uniform || strategy.Key == "paper"))
            {
                var errors = strategy.Select(row => NumberText.Fixed(row.Error.Mean, 4));
                rows.Add([result.Costs, strategy.Key, .. errors]);
            }
        }

        var budgets = Budgets.Select(budget => Phrase.Count(budget));
        return new TextTable(["Error rate, costs", "Strategy", .. budgets], rows, TextColumns: 2);
    }

    public static void AddTo(HtmlReport page, IReadOnlyList<MnistResult> results)
    {
        string sellers = Phrase.Count(results[0].Simulation.Arrivals, "seller");
        page.Heading("What a budget buys on MNIST");
        page.Paragraph(
            $"Digits 8 and 9 against 1 and 4, with {sellers} and a max price of 1. "
                + "Every strategy uses averaged online gradient descent on the hinge loss, with raw pixels, "
                + "no intercept and η = 0.1 / mean ‖x‖. MNIST is by LeCun, Cortes and Burges."
        );
        AddCharts(page, results);
        page.Table(Errors(results));

        page.Paragraph(
            $"The paper's quantities for its mechanism at a budget of {WatchedBudget}. "
                + "Raw pixels make Δ, and so γ, far larger than the 1 that the paper assumes, "
                + "and η is not tuned to the bound, which is therefore loose."
        );
        page.Table(DiagnosticsOutput.ToTable([.. results.Select(result => (result.Costs, result.Diagnostics))]));
    }

    private static void AddCharts(HtmlReport page, IReadOnlyList<MnistResult> results)
    {
        var everything = new ChartSeries("buy-all", Colour: 5, Curve(Uniform, "buy-all"), Stroke.Dashed);
        var mechanisms = ErrorByBudget(
            new("paper", Colour: 0, Curve(Uniform, "paper")),
            new("naive", Colour: 1, Curve(Uniform, "naive")),
            new("roth-schoenebeck", Colour: 2, Curve(Uniform, "roth-schoenebeck")),
            everything
        );
        var correlation = ErrorByBudget(
            new("paper, independent", Colour: 0, Curve(TwoPoint, "paper")),
            new("paper, correlated", Colour: 3, Curve(Correlated, "paper")),
            new("naive", Colour: 1, Curve(TwoPoint, "naive")),
            everything
        );
        page.Figures(
            (
                "Mechanisms compared",
                "Costs are uniform on [0, 1]. Pricing each record by its gradient buys the same accuracy for far less.",
                mechanisms
            ),
            (
                "When cost depends on the data",
                "A fifth of the sellers cost 1, and the rest are free. "
                    + "The task is harder when the expensive ones are all 4s and 9s.",
                correlation
            )
        );

        IEnumerable<ChartPoint> Curve(string costs, string strategy)
        {
            var simulation = results.First(result => result.Costs == costs).Simulation;
            return simulation
                .Results.Where(row => row.Strategy == strategy)
                .Select(row => new ChartPoint(row.Budget.ToDouble(), row.Error.Mean, row.Error.StandardError));
        }
    }

    private static Chart ErrorByBudget(params IReadOnlyList<ChartSeries> series) =>
        new(
            new ChartAxis("Budget") { Logarithmic = true, Ticks = [.. Budgets.Select(budget => (double)budget)] },
            new ChartAxis("Test error") { Percent = true },
            series
        );
}
