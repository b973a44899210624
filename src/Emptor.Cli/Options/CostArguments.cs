using Emptor.Files.Tables;
using Emptor.Simulation;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say what simulated sellers ask for their records.</summary>
internal sealed class CostArguments
{
    private const string DefaultModel = "uniform";
    private const string Survey = "survey";

    private readonly Option<string> _costs = Single(
        "--costs",
        "MODEL",
        $"uniform, lognormal, tiers, two-point, constant, or survey for real asks. [default: {DefaultModel}]"
    );

    private readonly Option<string> _expensive = Single(
        "--expensive",
        "COL=V,…",
        "The rows that cost more, under tiers and two-point."
    );

    private readonly Option<string> _column = Single(
        "--cost-column",
        "COL",
        "Take each seller's cost from this column, which is then no feature."
    );

    public void AddTo(Command command) => command.AddOptions(_costs, _expensive, _column);

    public string? Column(ParseResult parsed) => parsed.GetValue(_column);

    /// <summary>The costs in words, to follow "sellers' costs".</summary>
    public string Describe(ParseResult parsed)
    {
        if (Column(parsed) is { } column)
        {
            return $"come from the column {Phrase.Quote(column)}";
        }

        string model = parsed.GetValue(_costs) ?? DefaultModel;
        if (model.Trim().Equals(Survey, StringComparison.OrdinalIgnoreCase))
        {
            return "are synthetic and follow what a real panel asked, in dollars";
        }

        string expensive = parsed.GetValue(_expensive) is { } selection ? $" with {selection} expensive" : "";
        return $"are synthetic and follow the {model} model up to the max price{expensive}";
    }

    public CostModel Read(ParseResult parsed, SourceTable table, Dataset data, Money maxPrice, Action<Notice> notify)
    {
        string? name = parsed.GetValue(_costs);
        string? selection = parsed.GetValue(_expensive);
        if (data.Costs is { } given)
        {
            if (name is not null || selection is not null)
            {
                throw new InputException(
                    "--cost-column gives the costs, so --costs and --expensive cannot be used with it."
                );
            }

            return FromColumn(given, maxPrice, notify);
        }

        var expensive = selection is null ? null : RowSelection.Read(_expensive, selection, "Expensive", table, data);
        var createModel = Choice<Func<CostModel>>(
            name ?? DefaultModel,
            _costs,
            ("uniform", () => ForAllRows(CostModel.Uniform, expensive)),
            ("lognormal", () => ForAllRows(CostModel.LogNormal, expensive)),
            ("tiers", () => Tiers(expensive)),
            ("two-point", () => TwoPoint(expensive, notify)),
            ("constant", () => ForAllRows(CostModel.Constant, expensive)),
            (Survey, () => ForAllRows(CostModel.Survey, expensive))
        );
        return createModel();
    }

    private static CostModel ForAllRows(CostModel model, IReadOnlyList<bool>? expensive) =>
        expensive is null ? model : throw new InputException("--expensive needs --costs tiers or --costs two-point.");

    private static CostModel Tiers(IReadOnlyList<bool>? expensive) =>
        expensive is null
            ? throw new InputException("--costs tiers needs --expensive COL=V,… to say which rows cost more.")
            : CostModel.Tiers(expensive);

    private static CostModel TwoPoint(IReadOnlyList<bool>? expensive, Action<Notice> notify)
    {
        if (expensive is not null && 5L * expensive.Count(isExpensive => isExpensive) < expensive.Count)
        {
            notify(new Notice("Fewer than a fifth of the rows are --expensive, so all of those cost the max price."));
        }

        return CostModel.TwoPoint(expensive);
    }

    private static CostModel FromColumn(IReadOnlyList<double> costs, Money maxPrice, Action<Notice> notify)
    {
        int above = costs.Count(cost => Money.Covering(cost) > maxPrice);
        string range = $"Costs run from {Phrase.Number(costs.Min())} to {Phrase.Number(costs.Max())}.";
        if (above == costs.Count)
        {
            throw new InputException($"Every seller costs more than the max price of {maxPrice}. {range}", "MaxPrice");
        }

        if (above > 0)
        {
            string message =
                $"{Phrase.Count(above)} of {Phrase.Count(costs.Count)} sellers cost more than the max price of "
                + $"{maxPrice}, and sell only to buy-all. {range}";
            notify(new Notice(message, "MaxPrice"));
        }

        return CostModel.Given(costs);
    }
}
