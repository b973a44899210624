using Emptor.Estimates;
using Emptor.Files.Output;

namespace Emptor.Files.Reading;

/// <summary>Reads exported records, or any table with weights, as a sample to estimate from.</summary>
internal static class SampleFile
{
    private const string WeightSetting = "Weight";

    /// <summary>A predictor with no more values than this may hold codes.</summary>
    private const int MostCodes = 12;

    /// <param name="source">The file's table.</param>
    /// <param name="query">What will be asked of it.</param>
    /// <param name="weightColumn">The user's own column of weights, or null for that of an export.</param>
    /// <param name="notify">Gets what the user should know of.</param>
    /// <exception cref="InputException">A column is absent, or a weight or a count is not one.</exception>
    public static WeightedSample Read(
        SourceTable source,
        StatisticQuery query,
        string? weightColumn,
        Action<Notice> notify
    )
    {
        double[] weights = ReadWeights(source, weightColumn);
        int[] rows = RowsInUse(source, weights, notify);
        var typed = source.ToTableOf(query.Columns(), query.NumberColumns(), notify);
        var table = new Table(typed.Columns.Select(column => WithUnseenValues(column, query, notify))).OfRows(rows);
        NoteCodes(table, query, notify);
        double[] used = Array.ConvertAll(rows, row => weights[row]);
        if (ReadCounts(source) is { } counts)
        {
            return new WeightedSample(
                table,
                SampleWeights.Of(used, counts).OnTheScaleOf(ExportedWeights(source, rows))
            );
        }

        notify(
            new Notice(
                "The file does not say how many sellers were offered the max price. So the intervals hold only if "
                    + "everyone had a fair chance of being in it, which a flat price does not give. "
                    + "If it is from a campaign, export it again."
            )
        );
        return new WeightedSample(table, SampleWeights.Of(used));
    }

    /// <summary>
    /// If all records agree, another value is more likely a rare answer than a slip, and its share has a bound.
    /// </summary>
    private static Column WithUnseenValues(Column column, StatisticQuery query, Action<Notice> notify)
    {
        var asked = query.NamedShares().Where(share => CategoryColumn.Comparer.Equals(share.Column, column.Name));
        var answers = column.AsCategories();
        if (column is ChoicesColumn || answers.Names is not [var only])
        {
            return column;
        }

        var seen = new Spellings(answers.Names);
        string[] unseen =
        [
            .. asked
                .SelectMany(share => share.Values)
                .Where(value => seen.Find(value) is null)
                .Distinct(CategoryColumn.Comparer),
        ];
        if (unseen.Length == 0)
        {
            return column;
        }

        notify(
            new Notice(
                $"In {Phrase.Quote(column.Name)} every record has {Phrase.Quote(only)}, and none {Phrase.List(unseen)}."
            )
        );
        return new CategoryColumn(
            column.Name,
            [only, .. unseen],
            [.. Enumerable.Range(0, answers.Length).Select(row => answers[row])]
        );
    }

    /// <summary>
    /// A file does not say whether 1, 2 and 3 are amounts or regions, and the regression depends on that.
    /// </summary>
    private static void NoteCodes(Table table, StatisticQuery query, Action<Notice> notify)
    {
        foreach (var column in query.PredictorColumns().Select(name => table.Find(name)).OfType<NumericColumn>())
        {
            if (column.Kind == CellKind.Number && column.AsCategories().Names is { Count: > 2 and <= MostCodes } values)
            {
                string message =
                    $"The predictor {Phrase.Quote(column.Name)} is taken for an amount, "
                    + $"and not for {values.Count} categories.";
                notify(new Notice(message, nameof(ReadOptions.Categorical)));
            }
        }
    }

    private static double[] ReadWeights(SourceTable source, string? name)
    {
        if (name is null && source.Named(SampleColumns.Weight) is null)
        {
            throw new InputException(
                $"The file has no column '{SampleColumns.Weight}', as a campaign's records have. "
                    + "Name its column of weights.",
                WeightSetting
            );
        }

        var column = source.Find(name ?? SampleColumns.Weight, WeightSetting);
        if (column == source.Named(SampleColumns.BuyProbability))
        {
            throw new InputException(
                $"A weight is one over a probability. '{SampleColumns.Weight}' has it.",
                WeightSetting
            );
        }

        double[] weights = Numbers(column);
        int wrong = Array.FindIndex(weights, weight =>
            weight is not (0 or (>= WeightedSample.LeastProbability and <= Limits.Label))
        );
        return wrong < 0
            ? weights
            : throw new InputException(
                $"The weight {Phrase.Quote(column.Name)} is {Phrase.Quote(column.Text(wrong))} "
                    + $"in {source.Locate(wrong)}. Every record needs one from 0 to 1e15."
            );
    }

    private static double[] ExportedWeights(SourceTable source, int[] rows)
    {
        double[] weights = ReadWeights(source, name: null);
        return Array.ConvertAll(rows, row => weights[row]);
    }

    private static int[] RowsInUse(SourceTable source, double[] weights, Action<Notice> notify)
    {
        double[]? leftOut = source.Named(SampleColumns.LeftOut) is { } column ? Numbers(column) : null;
        int[] rows = [.. Enumerable.Range(0, source.RowCount).Where(row => weights[row] > 0 && leftOut?[row] != 1)];
        if (rows.Length < source.RowCount)
        {
            string records = Phrase.Count(source.RowCount - rows.Length, "record");
            notify(new Notice($"Passed over {records} that the campaign left out, or whose weight is 0."));
        }

        return rows;
    }

    private static SellerCounts? ReadCounts(SourceTable source)
    {
        string[] names = [SampleColumns.Sellers, SampleColumns.OfferedMaxPrice, SampleColumns.RefusedMaxPrice];
        if (source.RowCount == 0 || !names.Append(SampleColumns.Weight).All(name => source.Named(name) is not null))
        {
            return null;
        }

        int[] counts = Array.ConvertAll(names, name => OneCount(source.Find(name, setting: null)));
        return counts[0] >= counts[1] && counts[1] >= counts[2]
            ? new SellerCounts(counts[0], counts[1], counts[2])
            : throw new InputException(
                $"The columns {Phrase.List(names)} do not fit each other. Export the records again."
            );
    }

    private static int OneCount(SourceColumn column) =>
        Numbers(column).Distinct().ToArray() is [>= 0 and <= int.MaxValue and var count] && double.IsInteger(count)
            ? (int)count
            : throw new InputException(
                $"Column {Phrase.Quote(column.Name)} must have the same count in every row. "
                    + "If the file joins several exports, estimate from each on its own."
            );

    private static double[] Numbers(SourceColumn column) => column.AsNumbers().ToArray();
}
