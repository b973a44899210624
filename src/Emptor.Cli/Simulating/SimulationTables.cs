using Emptor.Reports;
using Emptor.Simulation;
using static Emptor.Cli.Display.NumberText;

namespace Emptor.Cli.Simulating;

/// <summary>A simulation's tables, for a terminal or a page. A row that lacks a table's figures is left out.</summary>
internal sealed class SimulationTables
{
    private readonly SimulationSummary _summary;
    private readonly List<ResultRow> _rows;
    private readonly int _errorDecimals;
    private readonly int _moneyDecimals;

    private SimulationTables(SimulationSummary summary)
    {
        _summary = summary;
        _rows = [.. summary.DistinctRows];
        _errorDecimals = summary.IsRegression ? DecimalsFor(_rows.Min(row => row.Result.Error.Mean), digits: 4) : 4;
        _moneyDecimals = DecimalsFor(Math.Min(1, summary.Options.MaxPrice.ToDouble()), digits: 3);
    }

    /// <summary>The main table, and one for each further kind of figure that there is.</summary>
    public static IEnumerable<TextTable> Of(SimulationSummary summary) =>
        new SimulationTables(summary).All().OfType<TextTable>();

    private IEnumerable<TextTable?> All()
    {
        string otherError = _summary.IsBalanced ? "Error rate" : "Balanced error";
        yield return Table([_summary.ErrorHeading, "± s.e.", "Bought", "Mean spend", "Max spend"], ErrorAndSpend);
        yield return Table(["Recruited", "Base pay", "Prices", "Fees"], PartsOfTheBill);
        yield return Table(["Liars' pay", "Lies bought", "Flagged rightly", "Wrongly", "Warned in"], OfLiars);
        yield return Table([otherError, "AUC", "Log loss"], OtherMetrics);
        yield return Table(["Own estimate", "90% interval", "Holds the truth"], OwnEstimate);
        yield return Table(["Priced with labels", "Cost of label-blind"], CostOfLabelBlind);
        yield return Diagnostics();
    }

    private TextTable? Table(string[] headings, Func<ResultRow, string[]?> cellsOf)
    {
        List<string[]> lines = [];
        foreach (var row in _rows)
        {
            if (cellsOf(row) is { } cells)
            {
                string budget = _summary.HasNoBudget(row.Result) ? "none" : Amount(row.Result.Budget);
                lines.Add([row.Result.Strategy, budget, .. cells]);
            }
        }

        return lines.Count > 0 ? new TextTable(["Strategy", "Budget", .. headings], lines) : null;
    }

    private string[] ErrorAndSpend(ResultRow row) =>
        [
            Fixed(row.Result.Error.Mean, _errorDecimals),
            Fixed(row.Result.Error.StandardError, _errorDecimals),
            Fixed(row.Result.Bought.Mean, 0),
            Fixed(row.Result.Spend.Mean, _moneyDecimals),
            Fixed(row.Result.MaxSpend.ToDouble(), _moneyDecimals),
        ];

    private string[]? PartsOfTheBill(ResultRow row)
    {
        if (!_summary.Options.HasExtraCosts)
        {
            return null;
        }

        Estimate[] parts = [row.Result.BasePay, row.Result.Prices, row.Result.Fees];
        return [Fixed(row.Result.Recruited.Mean, 0), .. parts.Select(part => Fixed(part.Mean, _moneyDecimals))];
    }

    private static string[]? OfLiars(ResultRow row)
    {
        if (row.Result.Liars is not { } liars)
        {
            return null;
        }

        Estimate[] counts = [liars.Bought, liars.FlaggedRightly, liars.FlaggedWrongly];
        string warned = $"{Fixed(100 * liars.ShareWarned, 0)}% of trials";
        return [Percent(liars.MoneyShare.Mean), .. counts.Select(count => Fixed(count.Mean, 0)), warned];
    }

    private string[]? OtherMetrics(ResultRow row)
    {
        var result = row.Result;
        var otherError = _summary.IsBalanced ? result.ErrorRate : result.BalancedError;
        if (otherError is not { } error)
        {
            return null;
        }

        return [Fixed(error.Mean, 4), Fixed(result.Auc?.Mean, 4), Fixed(result.LogLoss?.Mean, 3)];
    }

    private string[]? OwnEstimate(ResultRow row)
    {
        if (row.Result.OwnEstimate is not var (value, low, high))
        {
            return null;
        }

        string interval = $"{Fixed(low, _errorDecimals)} to {Fixed(high, _errorDecimals)}";
        return [Fixed(value, _errorDecimals), interval, $"{Fixed(100 * row.Result.Coverage, 0)}% of trials"];
    }

    private string[]? CostOfLabelBlind(ResultRow row)
    {
        if (row.ErrorWithLabels is not { } withLabels)
        {
            return null;
        }

        double cost = row.Result.Error.Mean - withLabels.Mean;
        string sign = cost > 0 ? "+" : "";
        return [WithError(withLabels, _errorDecimals), sign + Fixed(cost, _errorDecimals)];
    }

    private TextTable? Diagnostics()
    {
        var diagnosed = _rows
            .Where(row => row.Diagnostics?.Count > 0)
            .Select(row => (_summary.Describe(row.Result), row.Diagnostics ?? []))
            .ToList();
        return diagnosed.Count > 0 ? DiagnosticsOutput.ToTable(diagnosed) : null;
    }
}
