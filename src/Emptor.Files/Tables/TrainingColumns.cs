using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>Types a file's columns for learning from them.</summary>
internal static class TrainingColumns
{
    /// <summary>The data set to learn from. Columns in the options may be given by name or by number.</summary>
    public static Dataset ToDataset(this SourceTable source, DatasetOptions options, Action<Notice> notify)
    {
        var label = source.Find(options.Label, nameof(options.Label));
        var cost = options.CostColumn is null ? null : source.Find(options.CostColumn, nameof(options.CostColumn));
        var unused = options.Ignore.Select(name => source.Find(name, nameof(options.Ignore))).ToHashSet();
        var features = source.Columns.Where(column => column != label && column != cost && !unused.Contains(column));
        unused.UnionWith(FindUseless(features, notify));
        unused.RemoveWhere(column => column == label || column == cost);

        var table = new Table(source.Columns.Select(Typed)) { Locate = source.Locate };
        var byName = options with
        {
            Label = label.Name,
            CostColumn = cost?.Name,
            Ignore = [.. unused.Select(column => column.Name)],
        };
        var data = new Dataset(table, byName);
        ReportLabel(data, label, table, notify);
        return data;

        Column Typed(SourceColumn column)
        {
            // An unused column stays in the table, since it may still say which rows are expensive.
            if (unused.Contains(column))
            {
                return AsWhateverFits(column);
            }

            bool isQuantity = column == cost || (column == label && options.Task == TaskKind.Regression);
            if (!isQuantity && !HoldsNumbers(column))
            {
                return AsCategories(column, notify);
            }

            return column == label ? column.AsNumbers() : AsNumbers(column, notify);
        }
    }

    /// <summary>
    /// Every column, typed before the label is known. A <see cref="Dataset"/> of it has the features that
    /// <see cref="ToDataset"/> would give.
    /// </summary>
    public static Table ToTable(this SourceTable source, Action<Notice> notify)
    {
        var useless = FindUseless(source.Columns, notify).ToHashSet();
        return new Table(source.Columns.Select(Typed))
        {
            Locate = source.Locate,
            NonFeatures = [.. useless.Select(column => column.Name)],
        };

        Column Typed(SourceColumn column)
        {
            if (useless.Contains(column))
            {
                return AsWhateverFits(column);
            }

            return HoldsNumbers(column) ? AsNumbers(column, notify) : AsCategories(column, notify);
        }
    }

    /// <summary>The columns that nothing can be learnt from. Each kind of them gets a notice.</summary>
    private static List<SourceColumn> FindUseless(IEnumerable<SourceColumn> columns, Action<Notice> notify)
    {
        List<SourceColumn> useless = [];
        foreach (var sameType in columns.GroupBy(column => column.Type))
        {
            if (WhyUseless(sameType.Key) is { } reason)
            {
                useless.AddRange(sameType);
                string names = Wording.List(sameType.Select(column => column.Name));
                notify(new Notice($"Left out {names}: {reason}.", SettingThatKeeps(sameType.First())));
            }
        }

        return useless;
    }

    private static string? WhyUseless(ColumnType type) =>
        type switch
        {
            ColumnType.Identifier => "an identifier says nothing about a new record",
            ColumnType.Text => "the text seldom repeats",
            ColumnType.Constant => "every row is the same",
            _ => null,
        };

    private static string? SettingThatKeeps(SourceColumn useless)
    {
        if (useless.Type == ColumnType.Constant)
        {
            return null;
        }

        return useless.LooksNumeric ? nameof(ReadOptions.Numeric) : nameof(ReadOptions.Categorical);
    }

    private static bool HoldsNumbers(SourceColumn column) =>
        column.Type switch
        {
            ColumnType.Number or ColumnType.Date => true,
            ColumnType.Category => false,
            _ => column.LooksNumeric,
        };

    /// <summary>A column that is no feature must not stop the reading, whatever it holds.</summary>
    private static Column AsWhateverFits(SourceColumn column) =>
        column.LooksNumeric && column.NumberFault is null ? column.AsNumbers() : column.AsCategories();

    private static NumericColumn AsNumbers(SourceColumn column, Action<Notice> notify)
    {
        if (column.PaddedNumber is { } code)
        {
            string name = Wording.Quote(column.Name);
            string message = $"{name} is used as a number, though {Wording.Quote(code)} looks like a code.";
            notify(new Notice(message, nameof(ReadOptions.Categorical)));
        }

        return column.AsNumbers();
    }

    private static CategoryColumn AsCategories(SourceColumn column, Action<Notice> notify)
    {
        if (column.MergedSpellings is var (one, other))
        {
            string message =
                $"In {Wording.Quote(column.Name)}, values that differ only in letter case are one category, "
                + $"such as {Wording.Quote(one)} and {Wording.Quote(other)}.";
            notify(new Notice(message));
        }

        return column.AsCategories();
    }

    private static void ReportLabel(Dataset data, SourceColumn label, Table table, Action<Notice> notify)
    {
        if (data.UnlabelledRows > 0)
        {
            notify(Unlabelled(data.UnlabelledRows, label));
        }

        if (data.Target.Task == TaskKind.Regression)
        {
            return;
        }

        var classes = table.Find(label.Name).AsCategories();
        if (LabelCheck.FindMisspelling(classes) is { } misspelling)
        {
            notify(misspelling);
        }
    }

    private static Notice Unlabelled(int rows, SourceColumn label)
    {
        string leftOut = $"Left out {Wording.Count(rows, "row")} with no {Wording.Quote(label.Name)}";
        if (!label.MissingMarks.Any())
        {
            return new Notice($"{leftOut}.");
        }

        return new Notice(
            $"{leftOut}, reading {Wording.List(label.MissingMarks)} as missing and not as a class.",
            nameof(ReadOptions.Categorical)
        );
    }
}
