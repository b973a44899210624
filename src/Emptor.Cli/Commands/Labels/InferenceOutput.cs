using Emptor.Estimates;
using Emptor.Labels;
using Emptor.Reports;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Commands.Labels;

/// <summary>What <c>emptor labels infer</c> has found, as text and as JSON.</summary>
/// <param name="inference">The labels and the workers.</param>
/// <param name="gold">Each item's true class, if there is a column of them.</param>
/// <param name="nextCount">How many items to list as most worth another answer.</param>
internal sealed class InferenceOutput(LabelInference inference, int[]? gold, int nextCount)
{
    private const int WorstWorkersShown = 10;

    private IEnumerable<InferredLabel> Next => inference.MostWorthAsking(nextCount).Select(inference.Describe);

    /// <summary>For each item that has an answer and a true label, whether it has got that label.</summary>
    private bool[] Scores =>
        field ??= [
            .. (gold ?? [])
                .Index()
                .Where(truth => truth.Item != Crowd.Unknown && inference.Fit.Answers.CountFor(truth.Index) > 0)
                .Select(truth => inference.LabelOf(truth.Index) == truth.Item),
        ];

    private double? Accuracy => Scores.Average(isRight => (double?)(isRight ? 1 : 0));

    public void WriteJson(Terminal terminal) =>
        terminal.Stream(
            new InferenceDocument(
                inference.Fit.Pool.Classes,
                inference.EstimatedAccuracy,
                inference.MeasuredAccuracy,
                inference.ClassShares?.Zip(inference.Fit.Pool.Classes, ClassShare.Of).ToArray(),
                Accuracy,
                inference.EachLabel,
                inference.Workers,
                [.. Next.Select(label => label.Item)]
            )
        );

    public void WriteText(Terminal terminal)
    {
        foreach (string sentence in Findings())
        {
            terminal.Output.WriteLine(sentence);
        }

        if (inference.ClassShares is { } shares)
        {
            string[] headings = ["Class", "Share of the labels", "True share", "95% interval"];
            terminal.Write(new TextTable(headings, ShareRows(shares)));
        }

        var worst = inference.Workers.OrderBy(worker => worker.Accuracy).Take(WorstWorkersShown);
        string[] ofSpotCheck = inference.MeasuredAccuracy is null ? [] : ["By the spot check"];
        terminal.Write(
            new TextTable(
                ["Workers who seem worst", "Answers", "Guessed accuracy", .. ofSpotCheck],
                worst.Select(Cells)
            )
        );
        terminal.Write(
            new TextTable(
                ["Most worth another answer", "Label", "Confidence", "Answers"],
                Next.Select(Cells),
                TextColumns: 2
            )
        );
    }

    private IEnumerable<string[]> ShareRows(IReadOnlyList<Statistic> shares)
    {
        var pool = inference.Fit.Pool;
        var labelled = Enumerable.Range(0, pool.Items.Count).CountBy(inference.LabelOf).ToDictionary();
        return shares.Select<Statistic, string[]>(
            (share, label) =>
                [
                    pool.Classes[label],
                    Percent((double)labelled.GetValueOrDefault(label) / pool.Items.Count),
                    share.Estimate is { } estimate ? Percent(estimate) : "",
                    share is { Low: { } low, High: { } high } ? $"{Percent(low)} to {Percent(high)}" : "none",
                ]
        );
    }

    private string[] Cells(WorkerQuality worker)
    {
        string[] guessed = [worker.Worker, Phrase.Count(worker.Answers), Percent(worker.Accuracy)];
        return inference.MeasuredAccuracy is null
            ? guessed
            : [.. guessed, worker.MeasuredAccuracy is { } measured ? Measured(measured) : ""];
    }

    private static string[] Cells(InferredLabel label) =>
        [label.Item, label.Label, Percent(label.Confidence), Phrase.Count(label.Answers)];

    private IEnumerable<string> Findings()
    {
        var fit = inference.Fit;
        string items = Phrase.Count(fit.Pool.Items.Count, "item");
        string answers = Phrase.Count(fit.Answers.Count, "answer");
        string workers = Phrase.Count(inference.Workers.Count, "worker");
        string features = fit.FeatureOdds is null ? "" : ", and their features";
        yield return $"Labelled {items} from {answers} of {workers}{features}.";

        if (fit.Trusted.Items.Length > 0)
        {
            yield return $"The labels of {Phrase.Count(fit.Trusted.Items.Length, "item")} are trusted.";
        }

        if (inference.MeasuredAccuracy is { } measured)
        {
            yield return $"By a spot check of {Phrase.Count(measured.Checked, "item")}, "
                + $"the share of right labels is {Measured(measured)}.";
        }
        else
        {
            yield return "The accuracy is not measured. "
                + $"Emptor's own guess is {Percent(inference.EstimatedAccuracy)}, which can be far off.";
            yield return "To measure it, have some random items checked: see 'emptor labels spot-check'.";
        }

        if (Accuracy is { } accuracy)
        {
            string scored = Phrase.Count(Scores.Length, "item");
            yield return $"Of the {scored} with an answer and a true label, {Percent(accuracy)} have that label.";
        }
    }

    private sealed record ClassShare(string Class, double? Estimate, double? Low, double? High, double EffectiveSize)
    {
        public static ClassShare Of(Statistic share, string name) =>
            new(name, share.Estimate, share.Low, share.High, share.EffectiveSize);
    }

    private sealed record InferenceDocument(
        IReadOnlyList<string> Classes,
        double EstimatedAccuracy,
        MeasuredAccuracy? MeasuredAccuracy,
        ClassShare[]? ClassShares,
        double? Accuracy,
        IEnumerable<InferredLabel> Labels,
        IReadOnlyList<WorkerQuality> Workers,
        IReadOnlyList<string> Next
    );
}
