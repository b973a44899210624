using Emptor.Estimates;

namespace Emptor.Files.Tables;

/// <summary>Types a file's columns for learning from them.</summary>
internal static class TrainingColumns
{
    /// <summary>The data set to learn from. Columns in the options may be given by name or by number.</summary>
    /// <param name="source">The file's table.</param>
    /// <param name="options">The part that each column plays.</param>
    /// <param name="notify">Gets what the user should know of.</param>
    /// <param name="isForSellers">Whether sellers will be asked for the features, as in a campaign.</param>
    public static Dataset ToDataset(
        this SourceTable source,
        DatasetOptions options,
        Action<Notice> notify,
        bool isForSellers = false
    )
    {
        var label = source.Find(options.Label, nameof(options.Label));
        var cost = options.CostColumn is null ? null : source.Find(options.CostColumn, nameof(options.CostColumn));
        var unused = options.Ignore.Select(name => source.Find(name, nameof(options.Ignore))).ToHashSet();
        var features = source.Columns.Where(column => column != label && column != cost && !unused.Contains(column));
        unused.UnionWith(UnusedColumns.Find([.. features], notify, isForSellers));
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
        if (
            options.Task is null
            && data.Target.Task == TaskKind.Regression
            && table.Find(label.Name) is NumericColumn numbers
            && CountLabel.MayBeClasses(numbers)
        )
        {
            notify(ReadAsCounts(label));
        }

        return data;

        Column Typed(SourceColumn column)
        {
            // An unused column stays in the table, since it may still say which rows are expensive.
            if (unused.Contains(column))
            {
                return AsWhateverFits(column);
            }

            if (column == cost || (column == label && options.Task == TaskKind.Regression))
            {
                return column.AsNumbers();
            }

            return column == label ? AsLabel(column, notify) : AsFeature(column, notify);
        }
    }

    /// <summary>
    /// Every column, typed before the label is known. A <see cref="Dataset"/> of it has the features that
    /// <see cref="ToDataset"/> would give.
    /// </summary>
    public static Table ToTable(this SourceTable source, Action<Notice> notify)
    {
        var useless = UnusedColumns.Find(source.Columns, notify).ToHashSet();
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

            return AsFeature(column, notify);
        }
    }

    /// <summary>Some columns alone, typed to estimate from. A fault in any other does not matter.</summary>
    /// <param name="source">The file's table.</param>
    /// <param name="names">The columns.</param>
    /// <param name="numbers">Those of them that must hold numbers.</param>
    /// <param name="notify">Gets what the user should know of.</param>
    public static Table ToTableOf(
        this SourceTable source,
        IEnumerable<string> names,
        IEnumerable<string> numbers,
        Action<Notice> notify
    )
    {
        var numeric = numbers.Select(Named).ToHashSet();
        var columns = names.Select(Named).Distinct().DefaultIfEmpty(source.Columns[0]);
        return new Table(columns.Select(Typed)) { Locate = source.Locate };

        SourceColumn Named(string name) =>
            source.Named(name) ?? throw Table.NoSuchColumn(name, source.ColumnNames, setting: null);

        Column Typed(SourceColumn column) =>
            column switch
            {
                _ when numeric.Contains(column) && column.Type != ColumnType.Category => column.AsNumbers(),
                { Type: ColumnType.Choices } => column.AsChoices(),
                { Type: ColumnType.Time } => column.AsNumbers(),
                _ => AsLabel(column, notify),
            };
    }

    /// <summary>The options for a pilot whose label, which every seller must give, is what a number is about.</summary>
    /// <exception cref="InputException">The number does not fit the table, or its column cannot be a label.</exception>
    public static DatasetOptions OptionsToAskFor(this SourceTable source, Quantity quantity)
    {
        string setting = quantity.IsShare ? "Share" : "Mean";
        var column = source.Find(quantity.Column, setting);
        if (column.Type == ColumnType.Choices)
        {
            throw new InputException(
                $"{Phrase.Quote(column.Name)} is a select-all question, which cannot be a campaign's own number. "
                    + "Choose another column. You can still estimate each option's share afterwards.",
                setting
            );
        }

        source.Read(quantity, notify: _ => { });
        var ofAShare = column.AsCategories().Names.Count > 2 ? TaskKind.Multiclass : TaskKind.Binary;
        return new DatasetOptions
        {
            Label = column.Name,
            Task = quantity.IsShare ? ofAShare : TaskKind.Regression,
            MayLackFeatures = true,
        };
    }

    /// <inheritdoc cref="Quantity.Read"/>
    public static double[] Read(this SourceTable source, Quantity quantity, Action<Notice> notify) =>
        quantity.Read(source.ToTableOf([quantity.Column], quantity.IsShare ? [] : [quantity.Column], notify));

    private static Column AsFeature(SourceColumn column, Action<Notice> notify) =>
        column.Type switch
        {
            ColumnType.Number or ColumnType.Date or ColumnType.Time => column.AsNumbers(),
            ColumnType.Choices => column.AsChoices(),
            ColumnType.Text => column.AsText(),
            _ => AsCategories(column, notify),
        };

    private static Column AsLabel(SourceColumn column, Action<Notice> notify)
    {
        bool holdsNumbers = column.Type switch
        {
            ColumnType.Number or ColumnType.Date => true,
            ColumnType.Identifier or ColumnType.Constant => column.LooksNumeric,
            _ => false,
        };
        return holdsNumbers ? column.AsNumbers() : AsCategories(column, notify);
    }

    /// <summary>A column that is no feature must not stop the reading, whatever it holds.</summary>
    private static Column AsWhateverFits(SourceColumn column) =>
        column.LooksNumeric && column.NumberFault is null ? column.AsNumbers() : column.AsCategories();

    private static CategoryColumn AsCategories(SourceColumn column, Action<Notice> notify)
    {
        if (column.MergedSpellings is var (one, other))
        {
            bool differInCase = CategoryColumn.Comparer.Equals(one, other);
            string values = differInCase ? "values that differ only in letter case" : "the spellings of a truth value";
            string message =
                $"In {Phrase.Quote(column.Name)}, {values} are one category, "
                + $"such as {Phrase.Quote(one)} and {Phrase.Quote(other)}.";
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

    private static Notice ReadAsCounts(SourceColumn label) =>
        new(
            $"The label {Phrase.Quote(label.Name)} is read as a score or a count, in a regression: "
                + "it has too many values, or too few rows of some, to be taken for classes.",
            nameof(DatasetOptions.Task)
        );

    private static Notice Unlabelled(int rows, SourceColumn label)
    {
        string leftOut = $"Left out {Phrase.Count(rows, "row")} with no {Phrase.Quote(label.Name)}";
        if (!label.MissingMarks.Any())
        {
            return new Notice($"{leftOut}.");
        }

        return new Notice(
            $"{leftOut}, reading {Phrase.List(label.MissingMarks)} as missing and not as a class.",
            nameof(ReadOptions.Categorical)
        );
    }
}
