using System.CommandLine;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Output;
using Emptor.Labels;
using Emptor.Reports;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels infer</c>.</summary>
internal sealed class InferCommand : Command
{
    private const int UsualNext = 10;
    private const int WorstWorkersShown = 10;

    private readonly Terminal _terminal;
    private readonly PoolArguments _pool = new("The answers that you have.", "Any true labels, which only score.");
    private readonly Option<string> _labelFile = Single(
        "--out",
        "FILE.csv",
        "Write each item's label and probabilities."
    );
    private readonly Option<string> _workerFile = Single("--workers", "FILE.csv", "Write each worker's accuracy.");
    private readonly Option<string> _next = Single(
        "--next",
        "N",
        $"List so many of the items that are most worth another answer. [default: {UsualNext}]"
    );
    private readonly Option<bool> _json = Json();

    public InferCommand(Terminal terminal)
        : base("infer", "Find the labels, each worker's quality and what to ask next, from answers that you have.")
    {
        _terminal = terminal;
        _pool.AddTo(this, needsItems: false, () => this.AddOptions(_labelFile, _workerFile, _next, _json));
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    /// <summary>The share of right labels among the items that have a true one, if any has.</summary>
    private static double? AccuracyOf(LabelInference inference, PoolInput input) =>
        input
            .ReadGold()
            ?.Zip(inference.Labels)
            .Where(pair => pair.First != Crowd.Unknown && pair.Second.Answers > 0)
            .Average(pair => (double?)(input.Pool.Classes[pair.First] == pair.Second.Label ? 1 : 0));

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (!_pool.HasAnswers(parsed))
        {
            throw new InputException("Give the answers, as in --answers answers.csv.");
        }

        string[] inputs = _pool.Paths(parsed);
        var labelFile = parsed.GetValue(_labelFile) is { } labels ? new OutputFile(labels, inputs) : null;
        var workerFile = parsed.GetValue(_workerFile) is { } workers
            ? new OutputFile(workers, [.. inputs, labelFile?.Path ?? ""])
            : null;
        int nextCount = parsed.Count(_next, Limits.Rows) ?? UsualNext;

        var input = _pool.Read(parsed, _terminal.Notify);
        var inference = input.Infer(cancellation);
        var classes = input.Pool.Classes;
        var document = new InferenceDocument(
            classes,
            inference.EstimatedAccuracy,
            AccuracyOf(inference, input),
            inference.Labels,
            inference.Workers,
            [.. inference.MostWorthAsking(nextCount).Select(item => inference.Labels[item].Item)]
        );
        _terminal.Show(parsed.GetValue(_json), document, _ => Describe(inference, document, nextCount));

        Save(labelFile, output => LabelCsv.WriteLabels(output, classes, inference.Labels));
        Save(workerFile, output => LabelCsv.WriteWorkers(output, classes, inference.Workers));
        if (labelFile is null && !parsed.GetValue(_json))
        {
            _terminal.Note("To keep the labels, add --out labels.csv.");
        }
    }

    private void Describe(LabelInference inference, InferenceDocument document, int nextCount)
    {
        var output = _terminal.Output;
        string features = inference.UsesFeatures ? ", and their features" : "";
        string answers = Wording.Count(inference.Workers.Sum(worker => worker.Answers), "answer");
        output.WriteLine(
            $"Labelled {Wording.Count(inference.Labels.Count, "item")} from {answers} of "
                + $"{Wording.Count(inference.Workers.Count, "worker")}{features}."
        );
        output.WriteLine(
            $"About {NumberText.Percent(document.EstimatedAccuracy)} of the labels should be right, "
                + "or fewer if the workers err on the same items."
        );
        if (document.Accuracy is { } accuracy)
        {
            output.WriteLine($"Of the items with an answer and a true label, {NumberText.Percent(accuracy)} are.");
        }

        var worst = inference.Workers.OrderBy(worker => worker.Accuracy).Take(WorstWorkersShown);
        _terminal.Write(new TextTable(["Least accurate workers", "Answers", "Accuracy"], worst.Select(Cells)));

        var next = inference.MostWorthAsking(nextCount).Select(item => inference.Labels[item]);
        _terminal.Write(
            new TextTable(
                ["Most worth another answer", "Label", "Confidence", "Answers"],
                next.Select(Cells),
                TextColumns: 2
            )
        );
    }

    private static string[] Cells(WorkerQuality worker) =>
        [worker.Worker, Wording.Count(worker.Answers), NumberText.Percent(worker.Accuracy)];

    private static string[] Cells(InferredLabel label) =>
        [label.Item, label.Label, NumberText.Percent(label.Confidence), Wording.Count(label.Answers)];

    private void Save(OutputFile? file, Action<TextWriter> write)
    {
        if (file is null)
        {
            return;
        }

        file.Write(stream =>
        {
            using var output = new StreamWriter(stream, leaveOpen: true);
            write(output);
        });
        _terminal.Note($"Wrote {InputFile.Quote(file.Path)}.");
    }

    private sealed record InferenceDocument(
        IReadOnlyList<string> Classes,
        double EstimatedAccuracy,
        double? Accuracy,
        IReadOnlyList<InferredLabel> Labels,
        IReadOnlyList<WorkerQuality> Workers,
        IReadOnlyList<string> Next
    );
}
