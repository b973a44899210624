using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Lies;

/// <summary>
/// What simulated liars do to the error and get of the money, as the tables of <c>docs/benchmarks/liars.md</c>.
/// </summary>
internal sealed class LiarBenchmark(Tasks tasks, TextWriter output)
{
    public const int Budget = 160;
    public const int Sellers = 2_300;

    private const int Trials = 20;

    public static Liars Free { get; } = new() { Share = 0.1 };

    public static Liars Cheap { get; } = Free with { Cost = LiarCost.Low };

    /// <summary>The markets that are also run live.</summary>
    public static Liars[] Main { get; } = [new() { Share = 0 }, Free, Free with { Share = 0.2 }, Cheap];

    public static Liars[] All { get; } =
    [
        .. Main,
        Free with
        {
            Cost = LiarCost.Usual,
        },
        .. Enum.GetValues<LiarCost>().Select(cost => Free with { Lie = LieKind.Forge, Cost = cost }),
    ];

    public static string Describe(Liars liars)
    {
        string cost = liars.Cost switch
        {
            LiarCost.Zero => "nothing",
            LiarCost.Low => "a fifth",
            _ => "the usual",
        };
        string lie = liars.Lie switch
        {
            LieKind.Flip => "flip",
            LieKind.Forge => "forge",
            _ => "of the women claim a high income",
        };
        return liars.Share == 0 ? "none" : $"{100 * liars.Share:F0}% {lie}, asking {cost}";
    }

    public void Run()
    {
        foreach (var task in tasks.Binary.Where(task => task != tasks.Mnist))
        {
            string[] headings = ["Liars", "Error", "± s.e.", "Liars' pay", "Lies bought", "Flagged rightly", "Wrongly"];
            var rows = All.Concat(task == tasks.Adult ? OnOneSubgroup(tasks) : []).Select(liars => Row(task, liars));
            output.Table(task.Name, [.. headings, "Warned"], rows);
        }

        string[] markets = [.. Main.Select(Describe)];
        output.Table("Other tables", ["Data", .. markets], tasks.Other.Prepend(tasks.Mnist).Select(OnAnotherTable));
        output.Table("Other strategies, on Spambase", ["Strategy", .. markets], OtherStrategies());
    }

    private static StrategyResult Simulate(LearningTask task, StrategyFactory strategy, Liars liars)
    {
        var options = new SimulationOptions
        {
            Budgets = [Money.FromMajor(Budget)],
            Arrivals = Sellers,
            Strategies = [strategy],
            Liars = liars,
            Trials = Trials,
        };
        return Simulator.Run(task.Data, options).Results[0];
    }

    private static string[] Row(LearningTask task, Liars liars)
    {
        var result = Simulate(task, Strategies.Adaptive(), liars);
        return
        [
            Describe(liars),
            Markdown.Error(result.Error.Mean),
            Markdown.Error(result.Error.StandardError ?? 0),
            $"{100 * result.Liars?.MoneyShare.Mean:F1}%",
            $"{result.Liars?.Bought.Mean:F0} of {result.Bought.Mean:F0}",
            $"{result.Liars?.FlaggedRightly.Mean:F0}",
            $"{result.Liars?.FlaggedWrongly.Mean:F0}",
            $"{100 * result.Liars?.ShareWarned:F0}%",
        ];
    }

    private static IEnumerable<string> Cells(LearningTask task, StrategyFactory strategy) =>
        Main.Select(liars =>
        {
            var result = Simulate(task, strategy, liars);
            string pay = liars.Share > 0 ? $", {100 * result.Liars?.MoneyShare.Mean:F0}%" : "";
            return Markdown.Error(result.Error.Mean) + pay;
        });

    private static IEnumerable<string> OnAnotherTable(LearningTask task) =>
        Cells(task, Strategies.Adaptive()).Prepend(task.Name);

    /// <summary>On Adult.</summary>
    public static IEnumerable<Liars> OnOneSubgroup(Tasks tasks)
    {
        var women = new Liars
        {
            Share = 0.3,
            Lie = LieKind.Subgroup,
            Group = tasks.Adult.Data.RowsWhere("sex", "Female"),
        };
        return Enum.GetValues<LiarCost>().Select(cost => women with { Cost = cost });
    }

    private IEnumerable<IEnumerable<string>> OtherStrategies()
    {
        var spambase = tasks.Spambase;

        yield return Cells(spambase, Strategies.Flat()).Prepend("`flat`");
        yield return Cells(spambase, Strategies.Paper()).Prepend("`paper`");
    }
}
