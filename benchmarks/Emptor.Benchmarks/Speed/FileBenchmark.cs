using System.Diagnostics;
using System.IO.Compression;
using System.Text;

namespace Emptor.Benchmarks.Speed;

/// <summary>The time and memory of whole processes on large files, and on files that must be refused.</summary>
internal sealed class FileBenchmark(string folder, TextWriter output)
{
    private const int Rounds = 3;

    private readonly DirectoryInfo _scratch = Directory.CreateTempSubdirectory("emptor-");

    public void Run()
    {
        try
        {
            output.Table("Files", ["File", "Exit code", "Time", "Peak memory"], Rows());
        }
        finally
        {
            _scratch.Delete(recursive: true);
        }
    }

    private static string[] Measure(string name, string path, string label, bool limitsHeap = false)
    {
        var start = Tool.Emptor(
            "simulate",
            path,
            "--label",
            label,
            "--budget",
            "320",
            "--trials",
            "10",
            "--learner",
            "linear"
        );
        if (limitsHeap)
        {
            start.Environment["DOTNET_GCHeapHardLimit"] = "0x38000000";
        }

        var (code, seconds, bytes) = Enumerable
            .Range(0, Rounds)
            .Select(_ => Watch(start))
            .OrderBy(round => round.Seconds)
            .ElementAt(Rounds / 2);
        return [name, $"{code}", $"{seconds:F1} s", $"{bytes / 1e6:N0} MB"];
    }

    public static (int Code, double Seconds, long Bytes) Watch(ProcessStartInfo start)
    {
        long began = Stopwatch.GetTimestamp();
        long peak = 0;
        using var process = start.Launch();
        process.BeginOutputReadLine();
        try
        {
            // The system forgets the peak when the process ends.
            for (; !process.WaitForExit(10); process.Refresh())
            {
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException)
        {
            process.WaitForExit();
        }

        return (process.ExitCode, Stopwatch.GetElapsedTime(began).TotalSeconds, peak);
    }

    /// <summary>Synthetic rows with 100 of 50,000 features each.</summary>
    private static IEnumerable<string> Sparse()
    {
        var random = new SeededRandom(1);
        for (int row = 0; row < 100_000; row++)
        {
            int[] features = [.. Enumerable.Range(0, 100).Select(band => 1 + (500 * band) + random.Next(500))];
            int label = features.Count(int.IsEvenInteger) > 50 ? 1 : 0;
            var entries = features.Select(index => $"{index}:{random.NextDouble():F3}");
            yield return $"{label} {string.Join(' ', entries)}";
        }
    }

    private IEnumerable<string[]> Rows()
    {
        string adult = Path.Combine(folder, "adult.csv");
        string[] lines = File.ReadAllLines(adult);
        yield return Measure("Adult", adult, "class");
        yield return Measure(
            "Adult ten times over",
            Save([lines[0], .. Enumerable.Repeat(lines[1..], 10).SelectMany(rows => rows)]),
            "class"
        );
        yield return Measure("LIBSVM, 100,000 rows with 100 of 50,000 features", Save(Sparse()), "label");
        yield return Measure("A gzip bomb of 8 GB of rows", Bomb("1,2\n"), "1", limitsHeap: true);
        yield return Measure("A gzip bomb of one line", Bomb("word"), "1", limitsHeap: true);
    }

    private string Save(IEnumerable<string> lines)
    {
        string path = Path.Combine(_scratch.FullName, "table");
        File.WriteAllLines(path, lines);
        return path;
    }

    private string Bomb(string filling)
    {
        using var member = new MemoryStream();
        using (var gzip = new GZipStream(member, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat(filling, 2_000_000))));
        }

        string path = Path.Combine(_scratch.FullName, "bomb");
        File.WriteAllBytes(path, [.. Enumerable.Repeat(member.ToArray(), 1_000).SelectMany(bytes => bytes)]);
        return path;
    }
}
