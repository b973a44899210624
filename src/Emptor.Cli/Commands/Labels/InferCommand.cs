using Emptor.Files.Labels;
using Emptor.Files.Output;
using Emptor.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels infer</c>.</summary>
internal sealed class InferCommand : Command
{
    private const int UsualNext = 10;

    private readonly Terminal _terminal;
    private readonly PoolArguments _pool = new("The answers that you have.", "Any true labels, which only score.");
    private readonly Option<string> _spotCheck = Single(
        "--spot-check",
        "FILE.csv",
        "A file from 'labels spot-check' with its labels filled in. It measures the accuracy and the class shares."
    );
    private readonly Option<string> _labelFile = Single(
        "--out",
        "FILE.csv",
        "Write each item's label and probabilities."
    );
    private readonly Option<string> _workerFile = Single(
        "--workers",
        "FILE.csv",
        "Write the guess of each worker's accuracy, and what any spot check measures."
    );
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
        _pool.AddTo(this, needsItems: false, () => this.AddOptions(_spotCheck, _labelFile, _workerFile, _next, _json));
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (!_pool.HasAnswers(parsed))
        {
            throw new InputException("Give the answers, as in --answers answers.csv.");
        }

        string? spotCheckPath = parsed.GetValue(_spotCheck);
        string[] inputs = [.. _pool.Paths(parsed), spotCheckPath ?? ""];
        var labelFile = parsed.GetValue(_labelFile) is { } labels ? new OutputFile(labels, inputs) : null;
        var workerFile = parsed.GetValue(_workerFile) is { } workers
            ? new OutputFile(workers, [.. inputs, labelFile?.Path ?? ""])
            : null;
        int nextCount = parsed.Count(_next, Limits.Rows) ?? UsualNext;

        var input = _pool.Read(parsed, _terminal.Notify);
        var drawn = spotCheckPath is null ? null : ReadSpotCheck(spotCheckPath, input);
        var threads = Threads.All with { Cancellation = cancellation };
        var inference = LabelInference.Of(input.Pool, input.Answers, threads, UnansweredCopies(input));
        NoteTiers(inference);
        if (drawn is not null)
        {
            inference = inference.WithSpotCheck(drawn);
            NoteWeakEvidence(inference);
        }

        var result = new InferenceOutput(inference, input.ReadGold(), nextCount);
        if (parsed.GetValue(_json))
        {
            result.WriteJson(_terminal);
        }
        else
        {
            result.WriteText(_terminal);
        }

        var classes = input.Pool.Classes;
        Save(labelFile, output => LabelCsv.WriteLabels(output, classes, inference.EachLabel));
        Save(workerFile, output =>
            LabelCsv.WriteWorkers(output, classes, inference.Workers, withSpotCheck: drawn is not null)
        );
        if (labelFile is null && !parsed.GetValue(_json))
        {
            _terminal.Note("To keep the labels, add --out labels.csv.");
        }
    }

    /// <summary>
    /// 'labels tasks' pays once for copies of an item, so the others take the label of the best known.
    /// </summary>
    private (int Copy, int Original)[] UnansweredCopies(PoolInput input)
    {
        (int Copy, int Original)[] copies =
        [
            .. from same in input.Items is { } items ? ItemCopies.In(items, items.Content) : []
            let original = same.MaxBy(Evidence)
            from copy in same
            where Evidence(copy) == 0 && Evidence(original) > 0
            select (copy, original),
        ];
        if (copies.Length > 0)
        {
            _terminal.Note($"Gave {Phrase.Count(copies.Length, "item")} without an answer the label of an exact copy.");
        }

        return copies;

        int Evidence(int item) => input.Trusted.Has(item) ? int.MaxValue : input.Answers.Answers.CountFor(item);
    }

    private DrawnItem[] ReadSpotCheck(string path, PoolInput input)
    {
        var drawn = SpotCheckFile.Read(new InputFile(path), input.Pool, _terminal.Notify);
        SpotCheck.RefuseIfUsed(drawn, input.Trusted);
        return drawn;
    }

    /// <summary>A price decides whose word counts for more, so one that was left out or mistyped must show.</summary>
    private void NoteTiers(LabelInference inference)
    {
        var fit = inference.Fit;
        if (fit.Tiers.Count > 1)
        {
            var costliest = inference.Workers.Where((_, worker) => fit.TierOf(worker) == fit.Tiers.Count - 1);
            _terminal.Note(
                $"The answers of {Phrase.List(costliest.Select(worker => worker.Worker))} cost far more than others, "
                    + "and so are presumed to be better. An answer without a price costs 1."
            );
        }
    }

    private void NoteWeakEvidence(LabelInference inference)
    {
        if (inference.MeasuredAccuracy is { OutOfReach: > 0 and var outOfReach })
        {
            _terminal.Note(
                $"By its probabilities, the spot check stands for all but about {Phrase.Count(outOfReach, "item")}, "
                    + "so its interval is wide. Keep its rows without a label, and give the same items, --trusted and "
                    + "--known as when it was drawn."
            );
        }

        var trusted = inference.Fit.Trusted;
        int contradicted = inference.SpotCheckItems.Count(one =>
            one.Label is not null && trusted.LabelOf(one.Item) is { } label && label != one.Label
        );
        if (contradicted > 0)
        {
            _terminal.Note(
                $"The spot check disagrees with the trusted labels of {Phrase.Count(contradicted, "item")}. "
                    + "They stand, and the measured accuracy takes every trusted label to be right."
            );
        }
    }

    private void Save(OutputFile? file, Action<TextWriter> write)
    {
        if (file is not null)
        {
            file.WriteText(write);
            _terminal.Note($"Wrote {InputFile.Quote(file.Path)}.");
        }
    }
}
