using System.Globalization;

namespace Emptor.Records;

/// <summary>The order in which a column's categories are listed.</summary>
/// <param name="Names">The categories.</param>
/// <param name="OnScale">So many of the first lie on a scale. The rest are answers such as "don't know".</param>
internal sealed record CategoryOrder(IReadOnlyList<string> Names, int OnScale)
{
    /// <summary>More categories than this that start with a number are addresses or codes, and not bands.</summary>
    private const int MostFound = 30;

    /// <summary>Two categories are in order whichever comes first.</summary>
    private const int FewestOrdered = 3;

    /// <summary>
    /// The order that a user or a file has declared, else the one that the words show, else as given.
    /// </summary>
    public static CategoryOrder Of(IReadOnlyList<string> names, CategoryOrder? declared)
    {
        if (declared is not null)
        {
            var known = new Spellings(declared.Names);
            names = [.. declared.Names, .. names.Where(name => known.Find(name) is null)];
        }

        if (declared?.OnScale >= FewestOrdered)
        {
            return new CategoryOrder(names, declared.OnScale);
        }

        // Plain numbers that are read as categories are codes, such as postal codes.
        bool couldBeScale = names.Count <= MostFound && !names.Where(AnswerOrder.IsAnswer).All(IsPlainNumber);
        string[]? found = couldBeScale ? AnswerOrder.Of(names) : null;
        int onScale = found?.Count(AnswerOrder.IsAnswer) ?? 0;
        return found is not null && onScale >= FewestOrdered ? new(found, onScale) : new(names, 0);
    }

    /// <summary>The categories as a file lists them, which need not lie on a scale.</summary>
    public static CategoryOrder OfList(IEnumerable<string> names) =>
        new([.. names.Select(name => name.Trim()).Where(name => name.Length > 0).Distinct(CategoryColumn.Comparer)], 0);

    /// <summary>A scale that a user has given.</summary>
    /// <exception cref="InputException">It has a blank or a repeated category.</exception>
    public static CategoryOrder OfScale(string column, IEnumerable<string> scale, string setting)
    {
        string[] names = [.. scale.Select(name => name.Trim())];
        if (names.Contains("") || names.Distinct(CategoryColumn.Comparer).Count() < names.Length)
        {
            throw new InputException($"The order of {Phrase.Quote(column)} must name each category once.", setting);
        }

        return new CategoryOrder(names, names.Length);
    }

    private static bool IsPlainNumber(string name) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
}
