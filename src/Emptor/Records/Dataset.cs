namespace Emptor.Records;

/// <summary>
/// A table with a label to learn: the rows that have one, and the columns that predict it. Immutable.
/// </summary>
public sealed class Dataset
{
    /// <summary>A class is rare if it has less than this part of the share that equal classes would have.</summary>
    private const double RareBelow = 0.2;

    private readonly Table _table;
    private readonly Column[] _features;
    private readonly int[] _rows;
    private readonly double[] _labels;

    // Pixels and text owe nothing to the pilot, so a table of those alone is encoded only once.
    private readonly Lazy<(Schema, Example[])>? _fixedEncoding;

    /// <summary>Picks the label and the features out of a table.</summary>
    /// <exception cref="InputException">A column or class does not exist, or there is nothing to learn.</exception>
    public Dataset(Table table, DatasetOptions options)
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(options);
        _table = table;
        var label = table.Find(options.Label, nameof(options.Label));
        var costs = options.CostColumn is null ? null : table.Find(options.CostColumn, nameof(options.CostColumn));
        if (costs == label)
        {
            throw new InputException("The label cannot also be the cost column.", nameof(options.CostColumn));
        }

        var ignored = options.Ignore.Select(name => table.Find(name, nameof(options.Ignore))).ToHashSet();
        ignored.UnionWith(table.NonFeatures.Select(name => table.Find(name)));
        _features = [.. table.Columns.Where(column => column != label && column != costs && !ignored.Contains(column))];
        if (_features.Length == 0 && !options.MayLackFeatures)
        {
            throw new InputException($"No column is left to predict {Phrase.Quote(label.Name)} from.");
        }

        Target = TargetInference.Infer(label, options);
        (_rows, _labels) = KeepLabelled(Target.Encode(label));
        CheckLabelSizes(label);
        CheckCategoryCounts();

        UnlabelledRows = label.AsCategories().Counts()[0];
        Costs = costs is null ? null : ReadCosts(costs);
        if (_features.All(column => column is PixelColumn or FreeTextColumn))
        {
            _fixedEncoding = new(() => FitAndEncode([]));
        }
    }

    /// <summary>What is to be predicted.</summary>
    public Target Target { get; }

    internal bool HasText => _features.Any(column => column is FreeTextColumn);

    /// <summary>The table's rows that are in use.</summary>
    internal IReadOnlyList<int> TableRows => _rows;

    /// <summary>The number of rows that have a label in one of the classes. The others are left out.</summary>
    public int RowCount => _rows.Length;

    /// <summary>The number of rows left out because their label is missing.</summary>
    public int UnlabelledRows { get; }

    /// <summary>Each row's value in the cost column, or null if there is none.</summary>
    public IReadOnlyList<double>? Costs { get; }

    /// <summary>The error of the best guess that ignores the features: the commonest class, or the mean.</summary>
    internal double GuessingError
    {
        get
        {
            if (Target.Task == TaskKind.Regression)
            {
                return RunningMoments.Of(_labels).Deviation;
            }

            double commonestShare = (double)ClassCounts().Max() / _labels.Length;
            return 1 - commonestShare;
        }
    }

    /// <summary>The rarest class and its share of the rows, if that is under a fifth of an even share.</summary>
    internal (string Name, double Share)? RareClass()
    {
        if (Target.Task == TaskKind.Regression || RowCount == 0)
        {
            return null;
        }

        var presentClasses = ClassCounts().Index().Where(entry => entry.Item > 0);
        var (rarest, rows) = presentClasses.MinBy(entry => entry.Item);
        double share = (double)rows / RowCount;
        return share < RareBelow / Target.Classes.Count ? (Target.Classes[rarest], share) : null;
    }

    /// <summary>
    /// A column's values in the rows that are in use, with NaN for a missing one. Categories have none.
    /// </summary>
    internal IEnumerable<double> Numbers(string column) =>
        _table.Find(column) is NumericColumn numbers ? _rows.Select(row => numbers[row]) : [];

    /// <summary>Whether a column of free text is blank in a row that is in use.</summary>
    internal bool HasBlankText(string column) =>
        _table.Find(column) is FreeTextColumn texts && _rows.Any(row => texts[row] is null);

    /// <summary>For each row, whether a column holds one of the given values.</summary>
    /// <exception cref="InputException">The column or one of the values does not exist.</exception>
    public IReadOnlyList<bool> RowsWhere(string column, params IEnumerable<string> values)
    {
        var source = _table.Find(column);
        var categories = source.AsCategories();
        bool[] isListed = categories.NamesListedIn(values.Select(source.CanonicalText), setting: null);
        return Array.ConvertAll(_rows, row => categories[row] != CategoryColumn.Missing && isListed[categories[row]]);
    }

    /// <summary>Learns a schema from the features of every row, as from a pilot file, and encodes the rows.</summary>
    public (Schema Schema, IReadOnlyList<Example> Records) Encode() => Encode([.. Enumerable.Range(0, RowCount)]);

    /// <summary>Learns a schema from the features of the pilot rows alone, and encodes every row with it.</summary>
    internal (Schema Schema, Example[] Records) Encode(ReadOnlySpan<int> pilot) =>
        _fixedEncoding?.Value ?? FitAndEncode(pilot);

    /// <summary>Encodes every row with a schema for its columns.</summary>
    internal Example[] Encode(Schema schema)
    {
        var features = TableEncoder.Encode(schema, _table, _rows);
        var records = new Example[features.Length];
        for (int i = 0; i < records.Length; i++)
        {
            records[i] = new Example(features[i], _labels[i]);
        }

        return records;
    }

    /// <summary>The rows whose label is not NaN, and their labels. It overwrites the array that it is given.</summary>
    private static (int[] Rows, double[] Labels) KeepLabelled(double[] labels)
    {
        var rows = new int[labels.Length];
        int kept = 0;
        for (int row = 0; row < labels.Length; row++)
        {
            if (!double.IsNaN(labels[row]))
            {
                rows[kept] = row;
                labels[kept] = labels[row];
                kept++;
            }
        }

        return (rows[..kept], labels[..kept]);
    }

    private int[] ClassCounts()
    {
        var counts = new int[Target.Classes.Count];
        foreach (double label in _labels)
        {
            counts[(int)label]++;
        }

        return counts;
    }

    private (Schema, Example[]) FitAndEncode(ReadOnlySpan<int> pilot)
    {
        var pilotRows = new int[pilot.Length];
        for (int i = 0; i < pilot.Length; i++)
        {
            pilotRows[i] = _rows[pilot[i]];
        }

        var schema = new Schema(Feature.Fit(_features, pilotRows, Target.Outputs), Target);
        return (schema, Encode(schema));
    }

    private void CheckLabelSizes(Column label)
    {
        if (Target.Task != TaskKind.Regression)
        {
            return;
        }

        int huge = Array.FindIndex(_labels, value => Math.Abs(value) > Limits.Label);
        if (huge >= 0)
        {
            throw new InputException(
                $"The label {Phrase.Quote(label.Name)} is {Phrase.Number(_labels[huge])} in "
                    + $"{_table.Locate(_rows[huge])}, and the limit is 1e15. Correct it, or use a larger unit."
            );
        }
    }

    private void CheckCategoryCounts()
    {
        var wide = _features.OfType<CategoryColumn>().FirstOrDefault(column => column.Names.Count > Limits.Categories);
        if (wide is not null)
        {
            throw new InputException(
                $"Column {Phrase.Quote(wide.Name)} has {Phrase.Count(wide.Names.Count)} categories, and the limit "
                    + $"is {Phrase.Count(Limits.Categories)}. Leave it out.",
                nameof(DatasetOptions.Ignore)
            );
        }
    }

    private double[] ReadCosts(Column column)
    {
        if (column is not NumericColumn costs)
        {
            throw new InputException(
                $"The cost column {Phrase.Quote(column.Name)} holds text, not amounts.",
                nameof(DatasetOptions.CostColumn)
            );
        }

        return Array.ConvertAll(_rows, row => ReadCost(costs, row));
    }

    private double ReadCost(NumericColumn costs, int row)
    {
        double cost = costs[row];
        if (cost >= 0)
        {
            return cost;
        }

        string shown = double.IsNaN(cost) ? "missing" : Phrase.Number(cost);
        throw new InputException(
            $"The cost {Phrase.Quote(costs.Name)} is {shown} in {_table.Locate(row)}. "
                + "Every seller needs a cost of zero or more."
        );
    }
}
