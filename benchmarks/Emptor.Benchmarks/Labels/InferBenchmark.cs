using System.Diagnostics;
using Emptor.Benchmarks.Speed;

namespace Emptor.Benchmarks.Labels;

/// <summary><c>labels infer</c> beside another program, each as a whole process, on synthetic answers.</summary>
/// <param name="peer">
/// The other's command. It is given a file of item, worker and label, and a file to write each item and label to.
/// </param>
/// <param name="output">Gets the table.</param>
internal sealed class InferBenchmark(string[] peer, TextWriter output)
{
    private const int Items = 100_000;
    private const int AnswersForAnItem = 5;
    private const int WorkerCount = 500;
    private const int Rounds = 5;

    public void Run()
    {
        var scratch = Directory.CreateTempSubdirectory("emptor-");
        try
        {
            (int Classes, string Prefix)[] cases = [(2, "n"), (2, ""), (5, "n"), (5, "")];
            output.Table(
                $"{Items * AnswersForAnItem:N0} answers",
                ["Classes", "Cells", "Program", "Time", "Peak memory", "Accuracy"],
                cases.SelectMany(one => Compare(scratch.FullName, one.Classes, one.Prefix))
            );
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    /// <summary>
    /// An item's true class is its number's remainder. Workers are right from 50% to 95% of the time.
    /// </summary>
    private static IEnumerable<string> Answers(int classes, string prefix)
    {
        var random = new SeededRandom(1);
        int[] workers = [.. Enumerable.Range(0, WorkerCount)];
        yield return "item,worker,label";
        for (int item = 0; item < Items; item++)
        {
            random.Shuffle(workers);
            foreach (int worker in workers[..AnswersForAnItem])
            {
                bool isRight = random.NextDouble() < double.Lerp(0.5, 0.95, (double)worker / WorkerCount);
                int label = (item + (isRight ? 0 : random.Next(1, classes))) % classes;
                yield return $"{prefix}{item},{prefix}{worker},{prefix}{label}";
            }
        }
    }

    private static string AccuracyOf(string labels, int classes)
    {
        var rows = File.ReadLines(labels).Skip(1).Select(line => line.Replace("n", "").Split(','));
        return $"{rows.Average(row => $"{int.Parse(row[0], null) % classes}" == row[1] ? 1 : 0):.0000}";
    }

    /// <summary>A prefix makes every cell a name. Without one they are numbers, which pandas handles faster.</summary>
    private IEnumerable<string[]> Compare(string folder, int classes, string prefix)
    {
        var (answers, ours, theirs) = (
            Path.Combine(folder, "answers.csv"),
            Path.Combine(folder, "ours.csv"),
            Path.Combine(folder, "theirs.csv")
        );
        File.WriteAllLines(answers, Answers(classes, prefix));
        var ofThePeer = new ProcessStartInfo(peer[0], [.. peer[1..], answers, theirs])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        (string Name, ProcessStartInfo Start, string? Labels)[] programs =
        [
            ("The peer", ofThePeer, theirs),
            ("`labels infer --out`", Tool.Emptor("labels", "infer", "--answers", answers, "--out", ours), ours),
            ("`labels infer --json`", Tool.Emptor("labels", "infer", "--answers", answers, "--json"), null),
        ];

        // They take turns, so that a slow spell of the machine falls on all.
        var rounds = Enumerable
            .Range(0, Rounds)
            .Select(_ => Array.ConvertAll(programs, one => FileBenchmark.Watch(one.Start)))
            .ToList();
        foreach (var (place, (name, _, labels)) in programs.Index())
        {
            var (code, seconds, bytes) = rounds
                .Select(round => round[place])
                .OrderBy(run => run.Seconds)
                .ElementAt(Rounds / 2);
            yield return code == 0
                ?
                [
                    $"{classes}",
                    prefix == "" ? "numbers" : "names",
                    name,
                    $"{seconds:F2} s",
                    $"{bytes / 1e6:N0} MB",
                    labels is null ? "" : AccuracyOf(labels, classes),
                ]
                : throw new InputException($"{name} failed.");
        }
    }
}
