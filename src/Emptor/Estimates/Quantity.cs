namespace Emptor.Estimates;

/// <summary>A number that describes many records: the share with some answer, or a column's mean. Immutable.</summary>
/// <remarks>Names and values match in any letter case. A record without a value in the column is left out.</remarks>
public sealed class Quantity
{
    private Quantity(string column, string[] values)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(column);
        Column = column;
        Values = values;
    }

    /// <summary>The column that it is about.</summary>
    public string Column { get; }

    /// <summary>The values that count toward a share. A mean has none.</summary>
    public IReadOnlyList<string> Values { get; }

    internal bool IsShare => Values.Count > 0;

    /// <summary>What is measured on each record, such as "age" or "smoker=former,current".</summary>
    internal string Subject => IsShare ? $"{Column}={string.Join(',', Values)}" : Column;

    /// <summary>The share of the records that have one of some values.</summary>
    /// <param name="column">The column. In a select-all question, the values are options that were ticked.</param>
    /// <param name="values">At least one value.</param>
    public static Quantity Share(string column, params IEnumerable<string> values)
    {
        string[] listed = [.. values];
        return listed.Length > 0
            ? new Quantity(column, listed)
            : throw new ArgumentException("A share needs a value to count.", nameof(values));
    }

    /// <summary>The mean of a column of numbers.</summary>
    public static Quantity Mean(string column) => new(column, []);

    /// <summary>Its name in results, such as "share of smoker=current" or "mean of age".</summary>
    public override string ToString() => $"{(IsShare ? "share" : "mean")} of {Subject}";

    /// <summary>Each row's number, which for a share is 1 or 0. It is NaN where the value is missing.</summary>
    /// <exception cref="InputException">The table lacks the column or a value, or a mean is not of numbers.</exception>
    internal double[] Read(Table table)
    {
        var column = table.Find(Column, IsShare ? "Share" : "Mean");
        return column switch
        {
            _ when IsShare => ReadShare(column),
            NumericColumn { Kind: CellKind.Number } numbers => ReadNumbers(numbers),
            _ => throw new InputException(
                $"Column {Phrase.Quote(column.Name)} does not hold plain numbers. For a category, ask for its share."
            ),
        };
    }

    /// <exception cref="InputException">It is no margin of error that this number could have.</exception>
    internal void CheckMargin(double? margin)
    {
        if (margin is null || (margin > 0 && margin < (IsShare ? 0.5 : Limits.Label)))
        {
            return;
        }

        string expected = IsShare
            ? "between 0 and 0.5, such as 0.03 for three points"
            : "positive, in the column's unit";
        throw new InputException(
            $"The margin of error is {Phrase.Number(margin.Value)}, but it must be {expected}.",
            "Margin"
        );
    }

    /// <summary>The values that a share of a column can count.</summary>
    internal static IReadOnlyList<string> ValuesOf(Column column)
    {
        var names = column.AsCategories().Names;
        return column is ChoicesColumn
            ?
            [
                .. names
                    .SelectMany(answer => ChoicesColumn.Split(answer))
                    .Distinct(CategoryColumn.Comparer)
                    .Order(CategoryColumn.Comparer),
            ]
            : names;
    }

    /// <exception cref="InputException">One is too large to square and sum.</exception>
    internal static double[] ReadNumbers(NumericColumn numbers)
    {
        double[] values = numbers.ToArray();
        return Array.Exists(values, value => Math.Abs(value) > Limits.Label)
            ? throw new InputException($"Column {Phrase.Quote(numbers.Name)} goes beyond 1e15. Use a larger unit.")
            : values;
    }

    private double[] ReadShare(Column column)
    {
        var possible = new CategoryColumn(column.Name, [.. ValuesOf(column)], codes: []);
        if (possible.Names.Contains(string.Join(',', Values), CategoryColumn.Comparer) && Values.Count > 1)
        {
            throw new InputException(@"A comma parts the values of a share. Write one inside a value as \, instead.");
        }

        bool[] isListed = possible.NamesListedIn(Values.Select(column.CanonicalText), setting: null);
        var counted = possible.Names.Where((_, code) => isListed[code]).ToHashSet(CategoryColumn.Comparer);

        var answers = column.AsCategories();
        double[] numberOfSlot = [double.NaN, .. answers.Names.Select(answer => Counts(answer) ? 1.0 : 0)];
        return
        [
            .. Enumerable.Range(0, answers.Length).Select(row => numberOfSlot[CategoryColumn.SlotOf(answers[row])]),
        ];

        bool Counts(string answer) =>
            column is ChoicesColumn ? ChoicesColumn.Split(answer).Any(counted.Contains) : counted.Contains(answer);
    }
}
