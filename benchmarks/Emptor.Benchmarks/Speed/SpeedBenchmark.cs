using System.Diagnostics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;
using Perfolizer.Horology;

namespace Emptor.Benchmarks.Speed;

/// <summary>
/// Emptor beside ML.NET, a bare dot product and an empty program, as the first tables of
/// <c>docs/benchmarks/speed.md</c>.
/// </summary>
internal sealed class SpeedBenchmark(string folder, TextWriter output)
{
    private const int Rounds = 9;

    public void Run()
    {
        var digits = Tasks.Digits(folder);
        var passes = MeasureLoops(digits);
        double Time(string name) => passes[name].Milliseconds;
        double[] peers = [Time(nameof(Loops.MLNetDense)), Time(nameof(Loops.MLNetSparse))];
        double buyAll = Time(nameof(Loops.BuyAll));
        double paper = Time(nameof(Loops.Paper));
        double adaptive = Time(nameof(Loops.Adaptive));
        output.Table(
            "One pass",
            ["", "Time", "Sellers a second", "Allocated"],
            passes.Select(pass => PassRow(pass.Key, pass.Value.Milliseconds, pass.Value.Bytes))
        );
        output.Table(
            "Beside ML.NET",
            ["", "Its rows dense", "Its rows sparse"],
            [
                ["`buy-all`'s speed over its own", .. peers.Select(peer => $"{peer / buyAll:F1}")],
                ["`paper`'s speed over its own", .. peers.Select(peer => $"{peer / paper:F1}")],
                ["`adaptive`'s time over its own", .. peers.Select(peer => $"{adaptive / peer:F1}")],
            ]
        );
        output.Table("Other ratios", ["", "Ratio"], Ratios().Select(row => new[] { row.Name, $"{row.Ratio:F2}" }));

        IEnumerable<(string Name, double Ratio)> Ratios()
        {
            yield return (
                "`buy-all`'s speed over the dot product's, on floats",
                Time(nameof(Loops.DotOfFloats)) / buyAll
            );
            yield return ("The same, on bytes", Time(nameof(Loops.DotOfBytes)) / buyAll);
            yield return (
                "`paper`'s time for ten times the arrivals and budget",
                Time(nameof(Loops.PaperTenfold)) / paper
            );
            yield return ("The same for `adaptive`", Time(nameof(Loops.AdaptiveTenfold)) / adaptive);
            yield return Threads(digits, Strategies.Paper(), trials: 400);
            yield return Threads(digits, Loops.Linear, trials: 30);
            yield return StartUp();
        }
    }

    private static Dictionary<string, (double Milliseconds, long Bytes)> MeasureLoops(Dataset digits)
    {
        Loops.Prepare(digits);
        var job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithIterationTime(TimeInterval.FromMilliseconds(250))
            .WithWarmupCount(6)
            .WithIterationCount(15);
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(job)
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddLogger(NullLogger.Instance)
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        var summary = BenchmarkRunner.Run<Loops>(config);
        if (summary.Reports.Length == 0 || summary.Reports.Any(report => report.ResultStatistics is null))
        {
            string errors = string.Join(' ', summary.ValidationErrors.Select(error => error.Message));
            throw new InputException($"A benchmark failed. Build it in Release. {errors}");
        }

        Dictionary<string, (double, long)> passes = [];
        foreach (var report in summary.Reports)
        {
            double milliseconds = (report.ResultStatistics?.Median ?? 0) / 1e6;
            long bytes = report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) ?? 0;
            passes.Add(report.BenchmarkCase.Descriptor.WorkloadMethod.Name, (milliseconds, bytes));
        }

        return passes;
    }

    private static string[] PassRow(string name, double milliseconds, long bytes)
    {
        int sellers = name.EndsWith("Tenfold", StringComparison.Ordinal) ? 10 * Loops.Arrivals : Loops.Arrivals;
        return [name, $"{milliseconds:F2} ms", $"{sellers / milliseconds / 1e3:F2} million", $"{bytes / 1e6:F1} MB"];
    }

    /// <summary>Whole trials: the shuffle, the run and the scoring of the test rows.</summary>
    private static (string, double) Threads(Dataset digits, StrategyFactory strategy, int trials)
    {
        var options = new SimulationOptions
        {
            Budgets = [Money.FromMajor(320)],
            Strategies = [strategy],
            Trials = trials,
        };
        var (one, two) = Alternate(
            () => Simulator.Run(digits, options with { Threads = 1 }),
            () => Simulator.Run(digits, options with { Threads = 2 })
        );
        return (
            $"Trials of `{strategy.Name}` a second, on two threads ({trials / two:N0}) over one ({trials / one:N0})",
            one / two
        );
    }

    /// <summary>The median seconds of two jobs that take turns, so that a busy machine slows both alike.</summary>
    private static (double First, double Second) Alternate(Action first, Action second)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(_ => (First: Seconds(first), Second: Seconds(second))).ToList();
        return (
            rounds.Select(round => round.First).Order().ElementAt(Rounds / 2),
            rounds.Select(round => round.Second).Order().ElementAt(Rounds / 2)
        );

        static double Seconds(Action job)
        {
            long start = Stopwatch.GetTimestamp();
            job();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }

    private (string, double) StartUp()
    {
        var simulate = Tool.Emptor(
            "simulate",
            Path.Combine(folder, "adult.csv"),
            "--label",
            "class",
            "--budget",
            "320",
            "--strategy",
            "paper",
            "--trials",
            "1"
        );
        var (tool, hello) = Alternate(() => simulate.Output(), () => Tool.Project("Hello").Output());
        return (
            $"A process that runs one `paper` trial on Adult ({1e3 * tool:N0} ms) "
                + $"over one that prints a line ({1e3 * hello:N0} ms)",
            tool / hello
        );
    }
}
