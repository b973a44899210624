namespace Emptor.Records;

/// <summary>
/// A named, immutable column of a <see cref="Table"/>: numbers, categories or text, with missing values.
/// </summary>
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
                $"Column {Phrase.Quote(name)} is infinite in row {row + 1}. Use NaN for a missing value."
            );
        }

        return new NumberColumn(name, copy);
    }

    /// <summary>
    /// A column of categories, in which null or blank text is a missing value. Letter case and surrounding spaces
    /// do not tell categories apart. Bands of numbers and the usual English scales keep their order.
    /// </summary>
    public static Column Categories(string name, IEnumerable<string?> values) => CategoryColumn.From(name, values);

    /// <summary>A column of categories that lie on a scale. Any value that the scale lacks has no rank.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="values">Each row's category, as for <see cref="Categories"/>.</param>
    /// <param name="scale">The categories from the low end to the high one.</param>
    /// <exception cref="InputException">The scale has a blank or a repeated category.</exception>
    public static Column OrderedCategories(string name, IEnumerable<string?> values, IEnumerable<string> scale) =>
        CategoryColumn.From(name, values).InOrder(CategoryOrder.OfScale(name, scale, nameof(scale)));

    /// <summary>A select-all question: each row's chosen options. Null, or no option, is a missing value.</summary>
    /// <exception cref="InputException">An option holds a semicolon, which parts the options in a record.</exception>
    public static Column Choices(string name, IEnumerable<IEnumerable<string>?> values)
    {
        var answers = values.Select(options => ChoicesColumn.Join((options ?? []).Select(Checked)));
        return new ChoicesColumn(CategoryColumn.From(name, answers));

        string Checked(string option) =>
            option.Contains(ChoicesColumn.Separator)
                ? throw new InputException(
                    $"In column {Phrase.Quote(name)}, the option {Phrase.Quote(option)} has a semicolon. Remove it."
                )
                : option;
    }

    /// <summary>A column of times of day, to the second, in which null is a missing value.</summary>
    public static Column Times(string name, IEnumerable<TimeOnly?> values)
    {
        double[] hours = [.. values.Select(value => value is { } time ? TimesOfDay.Hours(time) : double.NaN)];
        return new NumberColumn(name, hours) { Kind = CellKind.Time };
    }

    /// <summary>A column of free text in any script, in which null or blank text is a missing value.</summary>
    public static Column Texts(string name, IEnumerable<string?> values) =>
        new FreeTextColumn(name, [.. values.Select(text => string.IsNullOrWhiteSpace(text) ? null : text.Trim())]);

    /// <summary>The column's distinct values as categories, for use as classes or to select rows.</summary>
    internal abstract CategoryColumn AsCategories();

    /// <summary>The spelling under which <see cref="AsCategories"/> lists a value that a user typed.</summary>
    internal virtual string CanonicalText(string value) => value.Trim();
}
