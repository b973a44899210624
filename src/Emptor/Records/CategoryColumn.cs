namespace Emptor.Records;

/// <summary>Categories, stored as each row's index into a list of the distinct names.</summary>
internal sealed class CategoryColumn(string name, string[] names, int[] codes) : Column(name)
{
    public const int Missing = -1;

    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public IReadOnlyList<string> Names => names;

    public override int Length => codes.Length;

    public int this[int row] => codes[row];

    public static CategoryColumn From(string name, IEnumerable<string?> values)
    {
        var codeOf = new Dictionary<string, int>(StringComparer.Ordinal);
        int[] codes = [.. values.Select(value => Intern(value ?? ""))];
        return From(name, [.. codeOf.OrderBy(pair => pair.Value).Select(pair => pair.Key)], codes);

        int Intern(string value) => codeOf.TryAdd(value, codeOf.Count) ? codeOf.Count - 1 : codeOf[value];
    }

    /// <summary>
    /// Merges spellings of one category under the commonest, and sorts the names so that the order of the rows has
    /// no effect on the encoding. A null or blank spelling is a missing value.
    /// </summary>
    public static CategoryColumn From(string name, IReadOnlyList<string?> spellings, ReadOnlySpan<int> rows)
    {
        var counts = new int[spellings.Count];
        foreach (int spelling in rows)
        {
            counts[spelling]++;
        }

        var groups = new SortedDictionary<string, List<int>>(Comparer);
        for (int index = 0; index < counts.Length; index++)
        {
            if (counts[index] > 0 && spellings[index]?.Trim() is { Length: > 0 } text && !groups.TryAdd(text, [index]))
            {
                groups[text].Add(index);
            }
        }

        var codeOf = new int[spellings.Count];
        Array.Fill(codeOf, Missing);
        var names = new string[groups.Count];
        int code = 0;
        foreach (var group in groups.Values)
        {
            int commonest = group[0];
            foreach (int spelling in group)
            {
                (codeOf[spelling], commonest) = (code, counts[spelling] > counts[commonest] ? spelling : commonest);
            }

            names[code++] = spellings[commonest]?.Trim() ?? "";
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
            counts[code - Missing]++;
        }

        return counts;
    }

    /// <summary>Which of a column's distinct values a user's list names. Every value listed must occur.</summary>
    public bool[] Select(IEnumerable<string> values, string? setting)
    {
        var selected = new bool[names.Length];
        foreach (string value in values)
        {
            int code = Array.FindIndex(names, category => Comparer.Equals(category, value));
            if (code < 0)
            {
                throw new InputException(
                    $"Column {Wording.Quote(Name)} has no value {Wording.Quote(value)}. "
                        + $"Its values are {Wording.List(names)}.",
                    setting
                );
            }

            selected[code] = true;
        }

        return selected;
    }

    internal override CategoryColumn AsCategories() => this;
}
