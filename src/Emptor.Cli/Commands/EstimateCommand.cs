using Emptor.Estimates;
using Emptor.Files.Reading;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor estimate</c>.</summary>
internal sealed class EstimateCommand : Command
{
    private readonly Terminal _terminal;
    private readonly TableArguments _table = new(
        "RECORDS",
        "A campaign's exported records, or any table with weights."
    );

    private readonly Option<string[]> _shares = Several(
        "--share",
        "COL=V",
        "The share with one of these values. A column alone gives each value's. It can be given more than once."
    );
    private readonly Option<string[]> _means = Several("--mean", "COL", "The mean of each of these columns.");
    private readonly Option<string> _by = Single(
        "--by",
        "COL",
        "Also give each of those for each value of this column."
    );
    private readonly Option<string> _difference = Single(
        "--difference",
        "COL=A,B",
        "Also give each of those in the group A, less the same in the group B."
    );
    private readonly Option<string> _linear = Single(
        "--linear",
        "COL",
        "The coefficients of a linear regression of this."
    );
    private readonly Option<string> _logistic = Single(
        "--logistic",
        "COL=V,…",
        "Those of a logistic regression of having one of these values, in log odds."
    );
    private readonly Option<string[]> _predictors = Several(
        "--predictors",
        "COL",
        "The columns that a regression is on."
    );
    private readonly Option<string> _weight = Single(
        "--weight",
        "COL",
        "The column of weights: one over each record's probability. [default: emptor_weight]"
    );
    private readonly Option<bool> _json = Json();

    public EstimateCommand(Terminal terminal)
        : base("estimate", "Estimate shares, means and coefficients from purchased records, with intervals.")
    {
        _terminal = terminal;
        this.AddOptions(_shares, _means, _by, _difference, _linear, _logistic, _predictors, _weight, _json);
        _table.AddTo(this);
        SetAction((parsed, cancellation) => Task.Run(() => Run(parsed), cancellation));
    }

    private void Run(ParseResult parsed)
    {
        var query = new StatisticQuery
        {
            Shares = parsed.GetValue(_shares) ?? [],
            Means = parsed.GetValue(_means) ?? [],
            By = parsed.GetValue(_by),
            Difference = parsed.GetValue(_difference),
            Linear = parsed.GetValue(_linear),
            Logistic = parsed.GetValue(_logistic),
            Predictors = parsed.GetValue(_predictors) ?? [],
        };
        if (query.IsEmpty)
        {
            throw new InputException("Say what to estimate, as in --share smoker=yes or --mean age.");
        }

        var table = _table.Read(parsed, _terminal.Notify);
        var sample = SampleFile.Read(table, query, parsed.GetValue(_weight), _terminal.Notify);
        var document = StatisticsDocument.Of(query.Run(sample), sample.Weights);
        _terminal.Show(parsed.GetValue(_json), document, _ => StatisticsText.Write(_terminal, document));
        if (parsed.GetValue(_json) && document.Warning is { } warning)
        {
            _terminal.Note(warning);
        }
    }
}
