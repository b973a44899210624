using Emptor.Cli.Simulating;
using Emptor.Estimates;
using Emptor.Files;
using Emptor.Files.Output;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;
using Emptor.Simulation;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor simulate</c>.</summary>
internal sealed class SimulateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly TableArguments _table = new();
    private readonly LabelArguments _label = new();
    private readonly QuantityArguments _quantity = new(
        "For a number: find the budget for this margin of error, such as 0.03. With --budget, stop at it."
    );
    private readonly CostArguments _costs = new();
    private readonly LiarArguments _liars = new();
    private readonly SimulationArguments _simulation = new();
    private readonly ModelArguments _modelKind = new();
    private readonly EncoderArgument _encoder = new();
    private readonly Option<string> _targetError = Single(
        "--target-error",
        "E",
        "Find the budget that each strategy needs for this error."
    );
    private readonly Option<bool> _estimate = Flag(
        "--estimate",
        "Also estimate the error from the purchases alone, as a campaign must."
    );
    private readonly Option<bool> _diagnostics = Flag(
        "--diagnostics",
        "Also show the paper's γ, regret and bounds, for a few trials."
    );
    private readonly Option<string> _report = Single(
        "--report",
        "FILE.html",
        "Write a page of charts that shows what the budget gets you."
    );

    private readonly Option<string> _modelFile = Single(
        "--model",
        "FILE",
        "Save the first strategy's model at the largest budget, from the first trial: "
            + "as JSON, or as ONNX if it ends in .onnx."
    );

    private readonly Option<bool> _json = Json();

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Show what a budget buys, strategy by strategy.")
    {
        _terminal = terminal;
        _label.AddTo(this);
        Add(_targetError);
        _quantity.AddTo(this);
        _simulation.AddTo(this);
        _modelKind.AddTo(this);
        Add(_encoder.Option);
        _costs.AddTo(this);
        _liars.AddTo(this);
        this.AddOptions(_estimate, _diagnostics, _report, _modelFile, _json);
        _table.AddFeaturesTo(this);
        _table.AddTo(this);
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        // A path that cannot be written is found before the work is done.
        string dataPath = _table.Path(parsed);
        var modelFile = parsed.GetValue(_modelFile) is { } modelPath ? new OutputFile(modelPath, dataPath) : null;
        var reportFile = parsed.GetValue(_report) is { } reportPath
            ? new OutputFile(reportPath, dataPath, modelFile?.Path ?? "")
            : null;

        var quantity = _quantity.Read(parsed);
        double? margin = _quantity.Margin(parsed, quantity);
        if (quantity is not null)
        {
            SimulateNumber(parsed, quantity, margin, reportFile, cancellation);
            return;
        }

        using var encoder = _encoder.Load(parsed);
        var (runner, columns, reading) = Prepare(parsed, encoder, wantsReport: reportFile is not null, cancellation);
        var summary = runner.Measure();
        Show(parsed, summary, columns);

        if (modelFile is not null)
        {
            SaveModel(modelFile, summary, reading);
        }

        if (reportFile is not null)
        {
            string source = Path.GetFileName(Path.TrimEndingDirectorySeparator(dataPath));
            var reportData = runner.MeasureForReport(summary);
            reportFile.Write(SimulationReport.ToHtml(summary, reportData, source, _costs.Describe(parsed)));
            _terminal.Note($"Wrote {InputFile.Quote(reportFile.Path)}.");
        }
    }

    private void SimulateNumber(
        ParseResult parsed,
        Quantity quantity,
        double? margin,
        OutputFile? reportFile,
        CancellationToken cancellation
    )
    {
        QuantityArguments.RefuseOptionsForAModel(parsed);
        var options = _simulation.Read(parsed, LearnerKind.Auto, RepresentativeStrategy.Name, _terminal.Notify);
        if (options.Budgets.Count == 0 && margin is null)
        {
            throw new InputException(
                "Say how much there is to spend, as in --budget 500,2000, or what to reach, as in --margin 0.03."
            );
        }

        var table = _table.Read(parsed, _terminal.Notify);
        var columns = table.OptionsToAskFor(quantity) with
        {
            Ignore = _label.Ignored(parsed),
            CostColumn = _costs.Column(parsed),
        };

        // No other column plays a part, so a fault in one must not stop the simulation.
        var data = table.ToDataset(
            columns with
            {
                Ignore = [.. columns.Ignore, .. table.ColumnNames],
            },
            _terminal.Notify
        );
        options = options with
        {
            Costs = _costs.Read(parsed, table, data, options.MaxPrice, notify: _ => { }),
            Margin = margin,
        };
        double[] values = table.Read(quantity, notify: _ => { });
        var study = new StatisticStudy([.. data.TableRows.Select(row => values[row])], quantity, options, cancellation);
        var summary = NumberSummary.Measure(study, _costs.Describe(parsed), _terminal);
        if (parsed.GetValue(_json))
        {
            _terminal.Write(NumberJson.Of(summary, StudyPlan.Of(summary, columns)));
            _terminal.NotifyAll(NumberOutput.MarginsOutOfReach(summary));
        }
        else
        {
            NumberOutput.Write(_terminal, summary);
        }

        if (reportFile is not null)
        {
            _terminal.Output.Flush();
            reportFile.Write(NumberOutput.ToHtml(summary, summary.MeasureCurve(_terminal)));
            _terminal.Note($"Wrote {InputFile.Quote(reportFile.Path)}.");
        }
    }

    /// <summary>Reads the options and the table. It also gives what a plan and a saved model keep of those.</summary>
    private (SimulationRunner Runner, DatasetOptions Columns, Dictionary<string, string[]> Reading) Prepare(
        ParseResult parsed,
        SentenceEncoder? encoder,
        bool wantsReport,
        CancellationToken cancellation
    )
    {
        var learner = _modelKind.Learner(parsed) ?? LearnerKind.Auto;
        var options = _simulation.Read(parsed, learner, StrategyNames.Default, _terminal.Notify) with
        {
            Goal = _modelKind.Goal(parsed) ?? Goal.Error,
            Encoder = encoder,
            EstimateError = wantsReport || parsed.GetValue(_estimate),
        };
        double? targetError = parsed.Number(_targetError);

        var table = _table.Read(parsed, _terminal.Notify);
        var datasetOptions = _label.Read(parsed, table) with { CostColumn = _costs.Column(parsed) };
        var data = table.ToDataset(datasetOptions, _terminal.Notify);
        options = options with
        {
            Costs = _costs.Read(parsed, table, data, options.MaxPrice, _terminal.Notify),
            Liars = _liars.Read(parsed, table, data),
        };
        if (options.Budgets.Count == 0 && targetError is null)
        {
            throw new InputException(
                "Say how much there is to spend, as in --budget 40,320, or what to reach, as in --target-error 0.1."
            );
        }

        EncoderArgument.CheckUse(encoder, data.HasText, learner);
        _modelKind.Advise(parsed, data, _terminal.Notify);
        WarnOfUnusedOptions(options, learner);

        var runner = new SimulationRunner(data, options, _terminal, cancellation)
        {
            TargetError = targetError,
            WantsDiagnostics = parsed.GetValue(_diagnostics),
            WithLabels = _simulation.IsLabelBlind(parsed) ? Strategies.All(labelBlind: false, learner) : null,
        };
        return (runner, datasetOptions, StoredReading.Of(_table.Options(parsed), table));
    }

    private void WarnOfUnusedOptions(SimulationOptions options, LearnerKind learner)
    {
        bool asksForModel = learner is LearnerKind.Kernel or LearnerKind.Trees || options.Goal != Goal.Error;
        string[] unaffected = [.. options.Strategies.Where(one => !one.ChoosesLearner).Select(one => one.Name)];
        if (asksForModel && unaffected.Length > 0)
        {
            _terminal.Note($"--learner and --goal change nothing in how {Phrase.List(unaffected)} prices or learns.");
        }

        if (options.PointWorth is not null && unaffected.Length > 0)
        {
            _terminal.Note($"--point-worth changes nothing in what {Phrase.List(unaffected)} spends.");
        }

        if (options.RecruitsBest && options.BasePay == Money.Zero)
        {
            _terminal.Note("Without --base-pay a recruit costs nothing, so it is best to recruit them all.");
        }
    }

    private void Show(ParseResult parsed, SimulationSummary summary, DatasetOptions columns)
    {
        _terminal.NotifyAll(SimulationNotices.Of(summary));
        if (parsed.GetValue(_json))
        {
            var learner = _modelKind.Learner(parsed) ?? LearnerKind.Auto;
            var plan = StudyPlan.Of(summary, learner, _simulation.IsLabelBlind(parsed), columns);
            _terminal.Write(SimulationJson.Of(summary, plan));
        }
        else
        {
            SimulationText.Write(_terminal, summary);
            _terminal.Output.WriteLine(SimulationText.Market(_costs.Describe(parsed), summary.Options.MaxPrice));
            if (summary.Options.RecruitsBest)
            {
                _terminal.Output.WriteLine("To run this study, save the output of --json for 'emptor init --plan'.");
            }
        }

        // The results are shown even if a file then fails to be written.
        _terminal.Output.Flush();
    }

    private void SaveModel(OutputFile file, SimulationSummary summary, Dictionary<string, string[]> reading)
    {
        var model = summary.Headline.Model.WithReading(reading);
        file.Write(ModelFile.ToBytes(model, ModelFile.FormatOf(file.Path)));

        string origin = $"the first trial's model of {summary.Describe(summary.Headline)}";
        _terminal.Note($"Saved {InputFile.Quote(file.Path)}: {origin}.");
        _terminal.NotifyAll(ModelNotices.Of(model));
    }
}
