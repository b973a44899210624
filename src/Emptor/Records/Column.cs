namespace Emptor.Records;

/// <summary>A named, immutable column of a <see cref="Table"/>: numbers or categories, with missing values.</summary>
public abstract class Column
{
    private protected Column(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
    }

    /// <summary>The column's name.</summary>
    public string Name { get; }

    /// <summary>The number of rows.</summary>
    public abstract int Length { get; }

    /// <summary>A column of numbers, in which NaN is a missing value.</summary>
    /// <exception cref="InputException">A value is infinite.</exception>
    public static Column Numbers(string name, IEnumerable<double> values)
    {
        double[] copy = [.. values];
        int row = Array.FindIndex(copy, double.IsInfinity);
        if (row >= 0)
        {
            throw new InputException(
                $"Column {Wording.Quote(name)} is infinite in row {row + 1}. Use NaN for a missing value."
            );
        }

        return new NumberColumn(name, copy);
    }

    /// <summary>
    /// A column of categories, in which null or blank text is a missing value. Letter case and surrounding spaces
    /// do not tell categories apart.
    /// </summary>
    public static Column Categories(string name, IEnumerable<string?> values) => CategoryColumn.From(name, values);

    /// <summary>The column's distinct values as categories, for use as classes or to select rows.</summary>
    internal abstract CategoryColumn AsCategories();

    /// <summary>The spelling under which <see cref="AsCategories"/> lists a value that a user typed.</summary>
    internal virtual string CanonicalText(string value) => value.Trim();
}
