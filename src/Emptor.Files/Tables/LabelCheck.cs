namespace Emptor.Files.Tables;

/// <summary>
/// Looks for misspelt labels, which would otherwise become classes of their own or fall into the wrong one.
/// </summary>
internal static class LabelCheck
{
    /// <summary>A value is suspect when every value but the suspect ones is this many times as common.</summary>
    private const int Gap = 20;

    /// <summary>Among so few values, one that is another's initial is probably the same, as Y and Yes are.</summary>
    private const int FewClasses = 4;

    public static Notice? FindMisspelling(CategoryColumn label)
    {
        if (label.Names.Count < 3)
        {
            return null;
        }

        string column = Phrase.Quote(label.Name);
        var alike = InitialAndWord(label.Names) ?? SameButForPunctuation(label.Names);
        if (alike is not null)
        {
            return new Notice(
                $"The label {column} has {Phrase.List(alike)}, which count as different values. "
                    + "If they are one, spell them alike."
            );
        }

        var rare = RareValues(label);
        if (rare.Count > 0)
        {
            string names = Phrase.List(rare.Select(value => value.Name));
            string rows = Phrase.Count(rare.Sum(value => value.Rows), "row");
            return new Notice($"The label {column} has {names} in only {rows}. If that is a misspelling, correct it.");
        }

        return null;
    }

    private static IEnumerable<string>? InitialAndWord(IReadOnlyList<string> names)
    {
        if (names.Count > FewClasses)
        {
            return null;
        }

        var letters = names.Where(name => name is [var letter] && char.IsLetter(letter));
        return letters.Select(StartingWith).FirstOrDefault(group => group.Count() == 2);

        IEnumerable<string> StartingWith(string letter) =>
            names.Where(name => name.StartsWith(letter, StringComparison.OrdinalIgnoreCase));
    }

    private static IGrouping<string, string>? SameButForPunctuation(IReadOnlyList<string> names) =>
        names
            .GroupBy(name => name.Trim('.', ',', ';', '\'', '"', ' '), CategoryColumn.Comparer)
            .FirstOrDefault(group => group.Count() > 1);

    /// <summary>The values below the first wide gap in frequency, if at least two values lie above it.</summary>
    private static List<(string Name, int Rows)> RareValues(CategoryColumn label)
    {
        // The first count is that of the missing values.
        var counted = label.Names.Zip(label.Counts().Skip(1), (name, rows) => (Name: name, Rows: rows));
        var rarestFirst = counted.OrderBy(value => value.Rows).ToList();
        for (int next = 1; next < rarestFirst.Count - 1; next++)
        {
            if (rarestFirst[next].Rows >= (long)Gap * rarestFirst[next - 1].Rows)
            {
                return rarestFirst[..next];
            }
        }

        return [];
    }
}
