using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>Types a file's columns for the job at hand: learning from them, or predicting with a model.</summary>
internal static class TableBinding
{
    /// <summary>The data set to learn from. Columns in the options may be given by name or by number.</summary>
    public static Dataset ToDataset(this SourceTable source, DatasetOptions options, Action<Notice> notify)
    {
        var label = source.Find(options.Label, nameof(options.Label));
        var cost = options.CostColumn is null ? null : source.Find(options.CostColumn, nameof(options.CostColumn));
        var unused = options.Ignore.Select(name => source.Find(name, nameof(options.Ignore))).ToHashSet();
        var features = source.Columns.Where(column => column != label && column != cost && !unused.Contains(column));
        foreach (
            var useless in features
                .ToList()
                .GroupBy(column => column.Type)
                .Where(group => WhyUseless(group.Key) is not null)
        )
        {
            unused.UnionWith(useless);
            notify(
                new Notice(
                    $"Left out {Wording.List(useless.Select(column => column.Name))}: {WhyUseless(useless.Key)}.",
                    useless.Key == ColumnType.Constant ? null
                        : useless.First().LooksNumeric ? nameof(ReadOptions.Numeric)
                        : nameof(ReadOptions.Categorical)
                )
            );
        }

        unused.RemoveWhere(column => column == label || column == cost);
        var table = new Table(source.Columns.Select(Typed)) { Locate = source.Locate };
        var data = new Dataset(
            table,
            options with
            {
                Label = label.Name,
                CostColumn = cost?.Name,
                Ignore = [.. unused.Select(c => c.Name)],
            }
        );
        if (data.UnlabelledRows > 0)
        {
            string rows = $"Left out {Wording.Count(data.UnlabelledRows, "row")} with no {Wording.Quote(label.Name)}";
            notify(
                label.MissingMarks.Any()
                    ? new Notice(
                        $"{rows}, reading {Wording.List(label.MissingMarks)} as missing and not as a class.",
                        nameof(ReadOptions.Categorical)
                    )
                    : new Notice($"{rows}.")
            );
        }

        if (
            data.Target.Task != TaskKind.Regression
            && LabelCheck.Doubt(table.Find(label.Name).AsCategories()) is { } doubt
        )
        {
            notify(doubt);
        }

        return data;

        Column Typed(SourceColumn column)
        {
            // An unused column stays in the table, since it may still say which rows are expensive.
            if (unused.Contains(column))
            {
                return column.LooksNumeric && column.NumberFault is null ? column.AsNumbers() : column.AsCategories();
            }

            bool isQuantity = column == cost || (column == label && options.Task == TaskKind.Regression);
            if (
                isQuantity
                || column.Type is ColumnType.Number or ColumnType.Date
                || (column.Type != ColumnType.Category && column.LooksNumeric)
            )
            {
                if (column != label && column.PaddedNumber is { } code)
                {
                    notify(
                        new Notice(
                            $"{Wording.Quote(column.Name)} is used as a number, though {Wording.Quote(code)} looks like a code.",
                            nameof(ReadOptions.Categorical)
                        )
                    );
                }

                return column.AsNumbers();
            }

            if (column.MergedSpellings is var (one, other))
            {
                notify(
                    new Notice(
                        $"In {Wording.Quote(column.Name)}, values that differ only in letter case are one category, "
                            + $"such as {Wording.Quote(one)} and {Wording.Quote(other)}."
                    )
                );
            }

            return column.AsCategories();
        }
    }

    /// <summary>The columns that a model needs, found by name and read as it read them in training.</summary>
    public static Table ToTable(this SourceTable source, Schema schema, Action<Notice> notify)
    {
        var byName = source.Needed(schema.Features.Select(feature => feature.Name), "model");
        var empty = schema.Features.Select(f => f.Name).Where(name => byName[name].Missing == source.RowCount).ToList();
        if (empty.Count > 0)
        {
            notify(new Notice($"No row has a value in {Wording.List(empty)}, which the model uses."));
        }

        if (source.BlankRows > 0)
        {
            notify(
                new Notice(
                    $"The file has {Wording.Count(source.BlankRows, "blank row")} among its data, with no prediction, "
                        + "so the output does not line up with its lines."
                )
            );
        }

        var table = new Table(
            schema.Features.Select(feature =>
                feature is CategoryFeature known
                    ? Categories(known)
                    : Numbers(byName[feature.Name], feature is NumberFeature { IsDate: true })
            )
        );
        if (
            schema
                .Features.OfType<NumberFeature>()
                .Where(feature => IsFarOut(feature, table.Find(feature.Name)))
                .ToList() is
            { Count: > 0 } far
        )
        {
            notify(
                new Notice(
                    $"Many values in {Wording.List(far.Select(feature => feature.Name))} lie far outside what the model learnt from, and are clipped. Check the unit."
                )
            );
        }

        return table;

        Column Numbers(SourceColumn column, bool isDate) =>
            column.IsDate == isDate || column.Missing == source.RowCount
                ? column.AsNumbers()
                : throw new InputException(
                    $"The model needs {(isDate ? "dates" : "numbers")} in {Wording.Quote(column.Name)}, and that is not what it holds."
                );

        Column Categories(CategoryFeature feature)
        {
            var column = byName[feature.Name].AsCategories(feature.Categories);
            var unseen = column.Names.Except(feature.Categories, CategoryColumn.Comparer).ToList();
            if (unseen.Count > 0)
            {
                notify(
                    new Notice(
                        $"The model has not seen {Wording.List(unseen)} in {Wording.Quote(feature.Name)}, "
                            + "and predicts those rows from the other columns."
                    )
                );
            }

            return column;
        }
    }

    /// <summary>One row as a seller sends it: the schema's columns only, checked, with numbers in their plain spelling.</summary>
    public static Dictionary<string, string?> ToRecord(this SourceTable source, Schema schema, int row)
    {
        var byName = source.Needed(schema.Encoder.Columns, "record");
        var record = schema
            .Encoder.Columns.Index()
            .ToDictionary(column => column.Item, column => Cell(column.Index, column.Item));
        try
        {
            schema.Encode(record);
            return record;
        }
        catch (InputException error)
        {
            throw new InputException($"In {source.Locate(row)}: {error.Message}");
        }

        string? Cell(int index, string name)
        {
            var (column, kind) = (byName[name], schema.Encoder.KindOf(index));
            string text = column.Text(row);
            return column.IsMissing(row) && !schema.Encoder.Knows(index, text) ? null
                : kind == (column.IsDate ? CellKind.Date : CellKind.Number) && column.Number(row) is { } number
                    ? column.IsDate ? Dates.Write(number)
                        : Wording.Number(number)
                : text;
        }
    }

    private static Dictionary<string, SourceColumn> Needed(
        this SourceTable source,
        IEnumerable<string> names,
        string user
    ) =>
        names.ToDictionary(
            name => name,
            name =>
                source.Named(name)
                ?? throw new InputException(
                    $"The {user} needs {Wording.List(names.Where(other => source.Named(other) is null))}, but the columns are {Wording.List(source.Columns.Select(c => c.Name))}."
                )
        );

    /// <summary>At most a sixteenth of any column lies beyond four of its own deviations.</summary>
    private static bool IsFarOut(NumberFeature feature, Column column) =>
        column is NumberColumn numbers
        && column.Length
            < 8L
                * Enumerable
                    .Range(0, column.Length)
                    .Count(row =>
                        (numbers[row] - feature.Center) / feature.Scale is var scaled
                        && (scaled < feature.Min || scaled > feature.Max)
                    );

    private static string? WhyUseless(ColumnType type) =>
        type switch
        {
            ColumnType.Identifier => "an identifier says nothing about a new record",
            ColumnType.Text => "the text seldom repeats",
            ColumnType.Constant => "every row is the same",
            _ => null,
        };
}
