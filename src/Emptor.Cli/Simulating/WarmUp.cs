using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>
/// Runs a tiny simulation on a spare processor and throws it away, so that the runtime has loaded and compiled that
/// code by the time the user's file has been read.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        var table = new Table(
            Column.Numbers("x", [1, 2, 3, 4]),
            Column.Categories("kind", ["a", "a", "b", "b"]),
            Column.Categories("y", ["a", "b", "a", "b"])
        );
        var options = new SimulationOptions
        {
            Budgets = [Money.FromMajor(2)],
            Strategies = [Strategies.Paper()],
            Trials = 1,
        };
        var nowhere = new Terminal(TextWriter.Null, TextWriter.Null);
        var data = new Dataset(table, new() { Label = "y" });
        var runner = new SimulationRunner(data, options, nowhere, CancellationToken.None);
        SimulationText.Write(nowhere, runner.Measure());
    }
}
