using System.Globalization;
using Emptor.Files.Output;
using Emptor.Labels;

namespace Emptor.Files.Labels;

/// <summary>What was inferred from some answers, as CSV.</summary>
internal static class LabelCsv
{
    public static void WriteLabels(
        TextWriter output,
        IReadOnlyList<string> classes,
        IEnumerable<InferredLabel> labels
    ) =>
        CsvOutput.Write(
            output,
            ["item", "label", "confidence", "answers", "gain", .. classes.Select(name => $"probability_{name}")],
            labels.Select(Cells)
        );

    public static void WriteWorkers(
        TextWriter output,
        IReadOnlyList<string> classes,
        IEnumerable<WorkerQuality> workers
    ) =>
        CsvOutput.Write(
            output,
            ["worker", "answers", "accuracy", .. classes.Select(name => $"accuracy_{name}")],
            workers.Select(Cells)
        );

    private static string[] Cells(InferredLabel label) =>
        [
            label.Item,
            label.Label,
            Share(label.Confidence),
            Wording.Number(label.Answers),
            Share(label.Gain),
            .. label.Probabilities.Select(Share),
        ];

    private static string[] Cells(WorkerQuality worker) =>
        [
            worker.Worker,
            Wording.Number(worker.Answers),
            Share(worker.Accuracy),
            .. worker.AccuracyByClass.Select(Share),
        ];

    private static string Share(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);
}
