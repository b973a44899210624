using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Stock;

/// <summary>A table, its sellers' costs and a budget.</summary>
internal sealed record Contest(
    string Name,
    Dataset Data,
    CostModel Costs,
    int Budget,
    int MaxPrice = 1,
    int? Arrivals = null
);

/// <summary>
/// Emptor beside a flat price with scikit-learn, on the same trials, as the first tables of
/// <c>docs/benchmarks/accuracy.md</c>.
/// </summary>
internal sealed class StockBenchmark(int trials, TextWriter output)
{
    public static IEnumerable<Contest> OnPublicData(Tasks tasks)
    {
        string[] mnistCosts = ["uniform", "tiers", "constant"];
        var markets = mnistCosts
            .Select(costs => (Task: tasks.Mnist, Costs: costs))
            .Concat(tasks.Binary.Skip(1).Concat(tasks.Other).Select(task => (Task: task, Costs: "uniform")));
        return markets.SelectMany(market =>
            AtBothBudgets($"{market.Task.Name}, {market.Costs}", market.Task.Data, market.Task.Costs(market.Costs))
        );
    }

    public static IEnumerable<Contest> AtBothBudgets(string name, Dataset data, CostModel costs) =>
        [new(name, data, costs, 40), new(name, data, costs, 320)];

    public void Run(string title, IEnumerable<Contest> contests)
    {
        ScikitLearn[] pythons = [.. Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new ScikitLearn())];
        try
        {
            string[] headings =
            [
                "Data, costs",
                "Budget",
                "Flat, scikit-learn",
                "Flat, Emptor's learner",
                "`adaptive`",
                "± s.e.",
                "`flat`",
                "`paper`",
            ];
            output.Table(title, headings, contests.Select(contest => Row(contest, pythons)));
        }
        finally
        {
            Array.ForEach(pythons, python => python.Dispose());
        }
    }

    private static string Show(FlatRival rival)
    {
        string?[] notes = [rival.StockModel, rival.Price is { } price ? $"at {price}" : null];
        string note = string.Join(' ', notes.OfType<string>());
        return Markdown.Error(rival.Error) + (note.Length > 0 ? $" ({note})" : "");
    }

    private string[] Row(Contest contest, ScikitLearn[] pythons)
    {
        var options = new SimulationOptions
        {
            Costs = contest.Costs,
            Budgets = [Money.FromMajor(contest.Budget)],
            MaxPrice = Money.FromMajor(contest.MaxPrice),
            Arrivals = contest.Arrivals,
            Strategies = [Strategies.Adaptive(), Strategies.Flat(), Strategies.Paper()],
            Trials = trials,
        };
        var results = Simulator.Run(contest.Data, options).Results;
        var (stock, emptor) = FlatRivals.Race(contest.Data, options, pythons);
        return
        [
            contest.Name,
            $"{contest.Budget}",
            Show(stock),
            Show(emptor),
            Markdown.Error(results[0].Error.Mean),
            Markdown.Error(results[0].Error.StandardError ?? 0),
            .. results.Skip(1).Select(result => Markdown.Error(result.Error.Mean)),
        ];
    }
}
