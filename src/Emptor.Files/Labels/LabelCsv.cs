using System.Globalization;
using System.Runtime.CompilerServices;
using Emptor.Files.Output;
using Emptor.Labels;

namespace Emptor.Files.Labels;

/// <summary>What was inferred from some answers, as CSV.</summary>
internal static class LabelCsv
{
    /// <param name="output">Where to write.</param>
    /// <param name="labels">The labels, in the pool's order.</param>
    /// <param name="more">Further columns: their names, and their cells for an item.</param>
    public static void WriteLabels(
        TextWriter output,
        IReadOnlyList<string> classes,
        IEnumerable<InferredLabel> labels,
        (string[] Names, Func<InferredLabel, IEnumerable<string>> CellsOf)? more = null
    )
    {
        List<string> header =
        [
            "item",
            "label",
            "confidence",
            "answers",
            "gain",
            .. classes.Select(name => $"probability_{name}"),
        ];
        var rows = labels.Select(Cells);
        if (more is var (names, cellsOf))
        {
            Array.ForEach(names, name => header.Add(FreeName(name, header)));
            rows = labels.Select<InferredLabel, string[]>(label => [.. Cells(label), .. cellsOf(label)]);
        }

        CsvOutput.Write(output, header, rows);
    }

    public static void WriteWorkers(
        TextWriter output,
        IReadOnlyList<string> classes,
        IEnumerable<WorkerQuality> workers,
        bool withSpotCheck = false
    )
    {
        string[] header = ["worker", "answers", "accuracy", .. classes.Select(name => $"accuracy_{name}")];
        string[] ofSpotCheck = withSpotCheck ? ["measured_accuracy", "measured_low", "measured_high", "checked"] : [];
        var rows = workers.Select<WorkerQuality, string[]>(worker =>
            [.. Cells(worker), .. withSpotCheck ? Cells(worker.MeasuredAccuracy) : []]
        );
        CsvOutput.Write(output, [.. header, .. ofSpotCheck], rows);
    }

    /// <summary>An item's own column may be called as one of the others is.</summary>
    private static string FreeName(string name, List<string> taken) =>
        taken.Contains(name, StringComparer.OrdinalIgnoreCase) ? FreeName($"item_{name}", taken) : name;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string[] Cells(InferredLabel label)
    {
        string[] first =
        [
            label.Item,
            label.Label,
            Share(label.Confidence),
            label.Answers.ToString(CultureInfo.InvariantCulture),
            Share(label.Gain),
        ];
        string[] cells = new string[first.Length + label.Probabilities.Count];
        first.CopyTo(cells, 0);
        for (int place = first.Length; place < cells.Length; place++)
        {
            cells[place] = Share(label.Probabilities[place - first.Length]);
        }

        return cells;
    }

    private static string[] Cells(MeasuredAccuracy? measured) =>
        measured is null
            ? ["", "", "", "0"]
            : [Share(measured.Estimate), Share(measured.Low), Share(measured.High), Phrase.Number(measured.Checked)];

    private static string[] Cells(WorkerQuality worker) =>
        [worker.Worker, Phrase.Number(worker.Answers), Share(worker.Accuracy), .. worker.AccuracyByClass.Select(Share)];

    /// <summary>To six decimals at most. A custom format would take a fifth of the time of a large inference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static string Share(double value) =>
        (int)Math.Round(value * 1e6) switch
        {
            <= 0 => "0",
            >= 1_000_000 => "1",
            var millionths => string.Concat(
                "0.",
                millionths.ToString("D6", CultureInfo.InvariantCulture).AsSpan().TrimEnd('0')
            ),
        };
}
