using Emptor.Benchmarks.Lies;
using Emptor.Learning;

namespace Emptor.Benchmarks.Strategy;

/// <summary>Chooses the tables and markets for each benchmark of the default strategy.</summary>
internal static class StrategyBenchmarks
{
    /// <param name="name">The benchmark's.</param>
    /// <param name="folder">The public data.</param>
    /// <param name="trials">For each cell.</param>
    /// <param name="mechanisms">Those to switch off in turn, or none for all.</param>
    public static void Run(string name, string folder, int trials, string[] mechanisms)
    {
        var tasks = new Tasks(folder);
        var output = Console.Out;
        switch (name)
        {
            case "flat":
                new FlatBenchmark(trials, output).Run(tasks.All, Market.All);
                new FlatBenchmark(trials, output).Run(tasks.ExpensiveGroups, [Market.Tiers]);
                Market[] onSubgroup = [.. LiarBenchmark.OnOneSubgroup(tasks).Select(Market.With)];
                new FlatBenchmark(trials, output).Run([tasks.Adult], onSubgroup);
                break;
            case "flat-text":
                Market[] markets = [Market.Uniform, Market.With(LiarBenchmark.Free), Market.With(LiarBenchmark.Cheap)];
                new FlatBenchmark(trials, output).Run(Tasks.Texts(folder), markets);
                break;
            case "forecasts":
                var uniform = tasks.All.Concat(Tasks.Texts(folder)[..2]).Select(table => (table, "uniform"));
                new ForecastBenchmark(trials, output).Run([
                    .. uniform,
                    .. tasks.Binary.Select(table => (table, "tiers")),
                ]);
                break;
            case "ablation":
                new AblationBenchmark(tasks, trials, output).Run(Chosen(mechanisms));
                break;
            default:
                new AblationBenchmark(tasks, trials, output).RunEverywhere(Chosen(mechanisms));
                break;
        }
    }

    private static IEnumerable<Mechanism> Chosen(string[] names) =>
        names is [] ? Enum.GetValues<Mechanism>().Except([Mechanism.None]) : names.Select(Enum.Parse<Mechanism>);
}
