using System.CommandLine;
using Emptor.Files.Tables;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say what simulated sellers ask for their records.</summary>
internal sealed class CostArguments
{
    private readonly Option<string> _costs = Single(
        "--costs",
        "MODEL",
        "uniform, lognormal, tiers, two-point or constant. [default: uniform]"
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

    public void AddTo(Command command) => Array.ForEach<Option>([_costs, _expensive, _column], command.Add);

    public string? Column(ParseResult parsed) => parsed.GetValue(_column);

    /// <summary>The costs in words, to follow "sellers' costs".</summary>
    public string Describe(ParseResult parsed) =>
        Column(parsed) is { } column
            ? $"come from the column {Wording.Quote(column)}"
            : $"are synthetic and follow the {parsed.GetValue(_costs) ?? "uniform"} model up to the max price"
                + (parsed.GetValue(_expensive) is { } dear ? $" with {dear} expensive" : "");

    public CostModel Read(ParseResult parsed, SourceTable table, Dataset data, Money maxPrice, Action<Notice> notify)
    {
        string? name = parsed.GetValue(_costs),
            selection = parsed.GetValue(_expensive);
        if (data.Costs is { } given)
        {
            return name is null && selection is null
                ? FromColumn(given, maxPrice, notify)
                : throw new InputException(
                    "--cost-column gives the costs, so --costs and --expensive cannot be used with it."
                );
        }

        var expensive = selection is null ? null : Select(selection, table, data);
        return Choice<Func<CostModel>>(
            name ?? "uniform",
            _costs,
            ("uniform", () => ForAllRows(CostModel.Uniform)),
            ("lognormal", () => ForAllRows(CostModel.LogNormal)),
            ("tiers", Tiers),
            ("two-point", TwoPoint),
            ("constant", () => ForAllRows(CostModel.Constant))
        )();

        CostModel ForAllRows(CostModel model) =>
            expensive is null
                ? model
                : throw new InputException("--expensive needs --costs tiers or --costs two-point.");

        CostModel Tiers() =>
            CostModel.Tiers(
                expensive
                    ?? throw new InputException("--costs tiers needs --expensive COL=V,… to say which rows cost more.")
            );

        CostModel TwoPoint()
        {
            if (expensive?.Count(dear => dear) * 5L < data.RowCount)
            {
                notify(
                    new Notice("Fewer than a fifth of the rows are --expensive, so all of those cost the max price.")
                );
            }

            return CostModel.TwoPoint(expensive);
        }
    }

    private static CostModel FromColumn(IReadOnlyList<double> costs, Money maxPrice, Action<Notice> notify)
    {
        int above = costs.Count(cost => Money.Covering(cost) > maxPrice);
        string range = $"Costs run from {Wording.Number(costs.Min())} to {Wording.Number(costs.Max())}.";
        if (above == costs.Count)
        {
            throw new InputException($"Every seller costs more than the max price of {maxPrice}. {range}", "MaxPrice");
        }

        if (above > 0)
        {
            notify(
                new Notice(
                    $"{Wording.Count(above)} of {Wording.Count(costs.Count)} sellers cost more than the max price of {maxPrice}, "
                        + $"and sell only to buy-all. {range}",
                    "MaxPrice"
                )
            );
        }

        return CostModel.Given(costs);
    }

    private IReadOnlyList<bool> Select(string selection, SourceTable table, Dataset data)
    {
        if (selection.Split('=', 2) is not [{ Length: > 0 } column, var values])
        {
            throw Invalid(_expensive, selection, "a column and its values, such as diagnosis=ill");
        }

        var rows = data.RowsWhere(table.Find(column, "Expensive").Name, Split(values, _expensive));
        return rows.Contains(true)
            ? rows
            : throw new InputException($"None of the rows in use has {Wording.Quote(selection)}.", "Expensive");
    }
}
