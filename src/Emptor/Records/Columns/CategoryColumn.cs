using System.Runtime.InteropServices;
using System.Text;

namespace Emptor.Records;

/// <summary>Categories, stored as each row's index into a list of the distinct names.</summary>
internal sealed class CategoryColumn(string name, string[] names, int[] codes) : Column(name)
{
    public const int Missing = -1;

    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public IReadOnlyList<string> Names => names;

    public override int Length => codes.Length;

    public int this[int row] => codes[row];

    /// <summary>The order that the user or the file gave the categories, if one did.</summary>
    public CategoryOrder? DeclaredOrder { get; private init; }

    /// <summary>A row's category, or null if it is missing.</summary>
    public string? NameAt(int row) => codes[row] == Missing ? null : names[codes[row]];

    public CategoryColumn InOrder(CategoryOrder? order) => new(Name, names, codes) { DeclaredOrder = order };

    /// <summary>
    /// A code's place in an array that has one entry for the missing value and then one for each name.
    /// </summary>
    public static int SlotOf(int code) => code - Missing;

    public static CategoryColumn From(string name, IEnumerable<string?> values)
    {
        var spellings = new List<string>();
        var indexOf = new Dictionary<string, int>(StringComparer.Ordinal);
        var rows = new List<int>();
        foreach (string? value in values)
        {
            string spelling = value ?? "";
            if (!indexOf.TryGetValue(spelling, out int index))
            {
                index = spellings.Count;
                indexOf.Add(spelling, index);
                spellings.Add(spelling);
            }

            rows.Add(index);
        }

        return From(name, spellings, CollectionsMarshal.AsSpan(rows));
    }

    /// <summary>
    /// Merges spellings of one category under the commonest, and sorts the names so that the order of the rows has
    /// no effect on the encoding. A null or blank spelling is a missing value.
    /// </summary>
    /// <param name="name">The column's name.</param>
    /// <param name="spellings">The distinct texts in the column.</param>
    /// <param name="rows">Each row's index into the spellings.</param>
    public static CategoryColumn From(string name, IReadOnlyList<string?> spellings, ReadOnlySpan<int> rows)
    {
        var counts = new int[spellings.Count];
        foreach (int spelling in rows)
        {
            counts[spelling]++;
        }

        var categories = GroupSpellings(spellings, counts);
        var names = new string[categories.Count];
        var codeOf = new int[spellings.Count];
        Array.Fill(codeOf, Missing);
        for (int code = 0; code < categories.Count; code++)
        {
            int commonest = categories[code][0];
            foreach (int spelling in categories[code])
            {
                codeOf[spelling] = code;
                if (counts[spelling] > counts[commonest])
                {
                    commonest = spelling;
                }
            }

            names[code] = spellings[commonest]?.Trim() ?? "";
        }

        var codes = new int[rows.Length];
        for (int row = 0; row < codes.Length; row++)
        {
            codes[row] = codeOf[rows[row]];
        }

        return new CategoryColumn(name, names, codes);
    }

    /// <summary>The number of rows with a missing value, and then with each of the names.</summary>
    public int[] Counts()
    {
        var counts = new int[names.Length + 1];
        foreach (int code in codes)
        {
            counts[SlotOf(code)]++;
        }

        return counts;
    }

    /// <summary>For each of the names, whether a user listed it. Every value that is listed must be a name.</summary>
    public bool[] NamesListedIn(IEnumerable<string> values, string? setting)
    {
        var isListed = new bool[names.Length];
        var spellings = new Spellings(names);
        foreach (string value in values)
        {
            if (spellings.Find(value) is not { } code)
            {
                throw new InputException(
                    $"Column {Phrase.Quote(Name)} has no value {Phrase.Quote(value)}. "
                        + $"Its values are {Phrase.List(names)}.",
                    setting
                );
            }

            isListed[code] = true;
        }

        return isListed;
    }

    internal override CategoryColumn AsCategories() => this;

    /// <summary>
    /// For each category, in the order of their names, the indexes of its spellings that some row has.
    /// </summary>
    private static List<List<int>> GroupSpellings(IReadOnlyList<string?> spellings, int[] counts)
    {
        var groups = new Dictionary<string, List<int>>(Comparer);
        for (int index = 0; index < counts.Length; index++)
        {
            if (counts[index] == 0 || spellings[index]?.Trim() is not { Length: > 0 } text)
            {
                continue;
            }

            // Some systems write an accent apart from its letter.
            string key = Ascii.IsValid(text) ? text : Folding.Fold(text);
            if (!groups.TryAdd(key, [index]))
            {
                groups[key].Add(index);
            }
        }

        return [.. groups.Values.OrderBy(group => spellings[group.MaxBy(index => counts[index])]?.Trim(), Comparer)];
    }
}
