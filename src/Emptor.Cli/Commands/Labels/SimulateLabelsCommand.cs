using System.Globalization;
using Emptor.Files.Output;
using Emptor.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels simulate</c>.</summary>
internal sealed class SimulateLabelsCommand : Command
{
    private const string UsualSource = "crowd:0.75:1:40";

    private readonly Terminal _terminal;
    private readonly PoolArguments _pool = new("The answers that can be bought.", "The true labels, which only score.");
    private readonly TrialArguments _trials = new(defaultTrials: 5);
    private readonly Option<string[]> _budgets = Several("--budget", "B", "What there is to spend on answers.");
    private readonly Option<string> _target = Single(
        "--target-accuracy",
        "A",
        "Find the budget that each strategy needs for this accuracy."
    );
    private readonly Option<string> _share = Single(
        "--share",
        "CLASS",
        "Spend on this class's share of the pool, and not on the labels."
    );

    private readonly Option<string> _margin = Single(
        "--margin",
        "M",
        "With --share: find the budget that each strategy needs for this margin of error, such as 0.03."
    );

    private readonly Option<string[]> _strategies = Several(
        "--strategy",
        "S",
        "Any of adaptive, majority and dawid-skene. [default: all]"
    );
    private readonly Option<string[]> _sources = Several(
        "--source",
        "NAME:ACCURACY:PRICE[:WORKERS]",
        $"Kinds of synthetic worker, alone or beside --answers. [default without --answers: {UsualSource}]"
    );
    private readonly Option<string> _pointWorth = Single(
        "--point-worth",
        "W",
        "What you would pay for 0.01 more accuracy. Adaptive then buys no answer that is worth less than its price."
    );
    private readonly Option<string> _confidence = Single(
        "--confidence",
        "P",
        "An item gets no more answers once its label is so likely. [default: 0.95, or a higher target]"
    );
    private readonly Option<string> _spotChecks = Single(
        "--spot-checks",
        "N",
        "The random items that measure the accuracy, or 0. With --trusted, the budget pays for them. "
            + "[default: 100, or what a quarter of the budget covers]"
    );
    private readonly Option<bool> _onCall = Flag(
        "--on-call",
        "Let adaptive choose whom to ask. Otherwise workers come and go, as they do in a campaign."
    );
    private readonly Option<string> _report = Single(
        "--report",
        "FILE.html",
        "Write a page of accuracy against money."
    );
    private readonly Option<bool> _json = Json();

    public SimulateLabelsCommand(Terminal terminal)
        : base("simulate", "Show how accurate the labels get for a budget, strategy by strategy.")
    {
        _terminal = terminal;
        _pool.AddTo(this, needsItems: true, () =>
        {
            this.AddOptions(_budgets, _target, _share, _margin);
            this.AddOptions(_strategies, _sources, _pointWorth, _confidence, _spotChecks, _onCall);
            _trials.AddTo(this);
            this.AddOptions(_report, _json);
        });
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        var reportFile = parsed.GetValue(_report) is { } path ? new OutputFile(path, _pool.Paths(parsed)) : null;
        double? target = ReadTarget(parsed);
        var options = ReadOptions(parsed, target);
        double? margin = ReadMargin(parsed, target);
        if (options.Budgets.Count == 0 && (target ?? margin) is null)
        {
            throw new InputException(
                "Say how much there is to spend, as in --budget 500,1000, "
                    + "or what to reach, as in --target-accuracy 0.9."
            );
        }

        var sources = ReadSources(parsed);
        var study = new LabelStudy(ReadCrowd(parsed, sources), options, _terminal, cancellation) { Sources = sources };
        study.Measure(target, margin);
        if (parsed.GetValue(_json))
        {
            _terminal.Write(LabelStudyOutput.ToJson(study));
        }
        else if (options.Share is not null)
        {
            ShareStudyOutput.Write(_terminal, study);
        }
        else
        {
            LabelStudyOutput.Write(_terminal, study);
        }

        if (reportFile is not null)
        {
            _terminal.Output.Flush();
            var curve = study.MeasureCurve();
            reportFile.Write(
                options.Share is null ? LabelStudyOutput.ToHtml(study, curve) : ShareStudyOutput.ToHtml(study, curve)
            );
            _terminal.Note($"Wrote {InputFile.Quote(reportFile.Path)}.");
        }
    }

    private LabelSimulationOptions ReadOptions(ParseResult parsed, double? target)
    {
        var (trials, seed, threads) = _trials.Read(parsed);
        (string, LabelStrategy)[] all =
        [
            .. Enum.GetValues<LabelStrategy>().Select(one => (CampaignJson.Name(one), one)),
        ];
        LabelStrategy[] named = [.. parsed.List(_strategies).Select(name => Choice(name, _strategies, all)).Distinct()];
        return new LabelSimulationOptions
        {
            Budgets = [.. parsed.List(_budgets).Select(text => Amount(text, _budgets)).Distinct()],
            Strategies = named.Length > 0 ? named : Enum.GetValues<LabelStrategy>(),
            PointWorth = parsed.Amount(_pointWorth),
            Confidence = parsed.Number(_confidence)
                ?? Math.Clamp(target ?? 0, Settling.UsualConfidence, Math.BitDecrement(1)),
            SpotChecks = parsed.CountOrZero(_spotChecks, Limits.SpotChecks),
            Share = parsed.GetValue(_share),
            WorkersAreOnCall = parsed.GetValue(_onCall),
            Trials = trials,
            Seed = seed,
            Threads = threads,
        };
    }

    private double? ReadTarget(ParseResult parsed) =>
        parsed.Number(_target) switch
        {
            null => null,
            > 0 and <= 1 and var target => target,
            _ => throw Invalid(_target, parsed.GetRequiredValue(_target), "a share between 0 and 1, such as 0.9"),
        };

    private double? ReadMargin(ParseResult parsed, double? target) =>
        (parsed.Number(_margin), parsed.GetValue(_share)) switch
        {
            (_, not null) when target is not null => throw new InputException(
                "--target-accuracy is for labels. For a share, give --margin."
            ),
            (null, _) => null,
            (_, null) => throw new InputException("--margin is for a share, so give --share with it."),
            (> 0 and < 0.5 and var margin, _) => margin,
            _ => throw Invalid(
                _margin,
                parsed.GetRequiredValue(_margin),
                "between 0 and 0.5, such as 0.03 for three points"
            ),
        };

    private WorkerSource[] ReadSources(ParseResult parsed)
    {
        var given = parsed.List(_sources);
        bool hasAnswers = _pool.HasAnswers(parsed);
        WorkerSource[] sources = [.. (hasAnswers ? given : given.DefaultIfEmpty(UsualSource)).Select(ReadSource)];
        string[] names = Array.ConvertAll(sources, source => source.Name);
        var trusted = _pool.Trusted(parsed);
        return !hasAnswers && trusted.Except(names).FirstOrDefault() is { } unknown
            ? throw new InputException(
                $"No source is called {Phrase.Quote(unknown)}. They are {Phrase.List(names)}.",
                "Trusted"
            )
            : Array.ConvertAll(sources, source => source with { IsTrusted = trusted.Contains(source.Name) });
    }

    private WorkerSource ReadSource(string text)
    {
        string[] parts = text.Split(':');
        int workers = 1;
        if (
            parts.Length is 3 or 4
            && double.TryParse(parts[1], NumberStyles.Float, CultureInfo.InvariantCulture, out double accuracy)
            && (parts.Length == 3 || int.TryParse(parts[3], CultureInfo.InvariantCulture, out workers))
        )
        {
            return new WorkerSource(parts[0], accuracy, Amount(parts[2], _sources, mayBeZero: true), workers);
        }

        throw Invalid(
            _sources,
            text,
            $"a name, an accuracy, a price and perhaps a number of workers, as in {UsualSource}"
        );
    }

    private Crowd ReadCrowd(ParseResult parsed, WorkerSource[] sources)
    {
        var input = _pool.Read(parsed, _terminal.Notify, sources: Array.ConvertAll(sources, source => source.Name));
        int[] gold = input.ReadGold() ?? throw new InputException("Name the column of true labels.", "Gold");
        return sources.Length == 0 ? new Crowd(input.Pool, gold, input.Answers)
            : _pool.HasAnswers(parsed) ? Crowd.Mixed(input.Pool, gold, input.Answers, sources)
            : Crowd.Synthetic(input.Pool, gold, sources);
    }
}
