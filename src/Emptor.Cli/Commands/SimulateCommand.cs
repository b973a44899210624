using System.CommandLine;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Cli.Simulating;
using Emptor.Files;
using Emptor.Files.Input;
using Emptor.Files.Output;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;
using Emptor.Pricing;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor simulate</c>.</summary>
internal sealed class SimulateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly TableArguments _table = new();
    private readonly LabelArguments _label = new();
    private readonly CostArguments _costs = new();
    private readonly SimulationArguments _simulation = new();
    private readonly ModelArguments _learning = new();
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

    private readonly Option<string> _model = Single(
        "--model",
        "FILE",
        "Save the first strategy's model at the largest budget, from the first trial: as JSON, or as ONNX if it ends in .onnx."
    );

    private readonly Option<bool> _json = Json();

    public SimulateCommand(Terminal terminal)
        : base("simulate", "Show what a budget buys, strategy by strategy.")
    {
        _terminal = terminal;
        _label.AddTo(this);
        Add(_targetError);
        _simulation.AddTo(this);
        _learning.AddTo(this);
        _costs.AddTo(this);
        Array.ForEach<Option>([_estimate, _diagnostics, _report, _model, _json], Add);
        _table.AddTo(this);
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed, cancellation), cancellation));
    }

    private void Run(ParseResult parsed, CancellationToken cancellation)
    {
        string dataPath = _table.Path(parsed);
        var modelFile = parsed.GetValue(_model) is { } modelPath ? new OutputFile(modelPath, dataPath) : null;
        var reportFile = parsed.GetValue(_report) is { } reportPath
            ? new OutputFile(reportPath, dataPath, modelFile?.Path ?? "")
            : null;
        var (runner, reading) = ReadRunner(parsed, wantsReport: reportFile is not null, cancellation);
        var summary = runner.Measure();
        SimulationNotices.Of(summary).ForEach(_terminal.Notify);
        if (parsed.GetValue(_json))
        {
            _terminal.Write(SimulationJson.Of(summary));
        }
        else
        {
            SimulationText.Write(_terminal, summary);
            _terminal.Output.WriteLine(
                $"Sellers' costs {Wording.Printable(_costs.Describe(parsed))}, and the max price is {NumberText.Amount(summary.Options.MaxPrice)}. "
                    + "The answer depends on both: see --costs, --cost-column and --max-price."
            );
        }

        // The results are shown even if a file then fails to be written.
        _terminal.Output.Flush();
        if (modelFile is not null)
        {
            var model = summary.Headline.Model.WithReading(reading);
            modelFile.Write(ModelFile.ToBytes(model, ModelFile.FormatOf(modelFile.Path)));
            _terminal.Notify(
                new Notice(
                    $"Saved {InputFile.Quote(modelFile.Path)}: the first trial's model of {summary.Describe(summary.Headline)}."
                )
            );
            ModelNotices.Of(model).ToList().ForEach(_terminal.Notify);
        }

        if (reportFile is not null)
        {
            string source = Path.GetFileName(Path.TrimEndingDirectorySeparator(dataPath));
            reportFile.Write(
                SimulationReport.ToHtml(summary, runner.MeasureForReport(summary), source, _costs.Describe(parsed))
            );
            _terminal.Notify(new Notice($"Wrote {InputFile.Quote(reportFile.Path)}."));
        }
    }

    private (SimulationRunner SimulationRunner, Dictionary<string, string[]> Reading) ReadRunner(
        ParseResult parsed,
        bool wantsReport,
        CancellationToken cancellation
    )
    {
        var learner = _learning.Learner(parsed) ?? LearnerKind.Auto;
        var options = _simulation.Read(parsed, learner, _terminal.Notify) with
        {
            Goal = _learning.Goal(parsed) ?? Goal.Error,
            EstimateError = wantsReport || parsed.GetValue(_estimate),
        };
        double? targetError = parsed.Number(_targetError);
        var table = _table.Read(parsed, _terminal.Notify);
        var data = table.ToDataset(
            _label.Read(parsed, table) with
            {
                CostColumn = _costs.Column(parsed),
            },
            _terminal.Notify
        );
        options = options with { Costs = _costs.Read(parsed, table, data, options.MaxPrice, _terminal.Notify) };
        if (options.Budgets.Count == 0 && targetError is null)
        {
            throw new InputException(
                "Say how much there is to spend, as in --budget 40,320, or what to reach, as in --target-error 0.1."
            );
        }

        _learning.Advise(parsed, data, _terminal.Notify);
        bool asksForModel = learner is LearnerKind.Kernel or LearnerKind.Trees || options.Goal != Goal.Error;
        string[] others = [.. options.Strategies.Where(one => !one.ChoosesLearner).Select(one => one.Name)];
        if (asksForModel && others.Length > 0)
        {
            _terminal.Notify(
                new Notice($"--learner and --goal change nothing in how {Wording.List(others)} prices or learns.")
            );
        }

        var runner = new SimulationRunner(data, options, _terminal, cancellation)
        {
            TargetError = targetError,
            WantsDiagnostics = parsed.GetValue(_diagnostics),
            WithLabels = _simulation.IsLabelBlind(parsed) ? Strategies.All(labelBlind: false, learner) : null,
        };
        return (runner, StoredReading.Of(_table.Options(parsed), table));
    }
}
