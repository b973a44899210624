using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>
/// Looks for misspelt labels, which would otherwise become classes of their own or fall into the wrong one.
/// </summary>
internal static partial class LabelCheck
{
    /// <summary>A value is suspect when every value but the suspect ones is this many times as common.</summary>
    private const int Gap = 20;

    /// <summary>So is one that is a slip of the finger away from a value that is this many times as common.</summary>
    private const int GapToNeighbour = 3;

    /// <summary>Shorter words, such as "cat" and "car" or "I" and "II", often differ in one letter.</summary>
    private const int ShortestWord = 4;

    /// <summary>Among so few values, one that is another's initial is probably the same, as Y and Yes are.</summary>
    private const int FewClasses = 4;

    // The first count is that of the missing values.
    public static Notice? FindMisspelling(CategoryColumn label) =>
        FindMisspelling(label.Name, [.. label.Names.Zip(label.Counts().Skip(1))]);

    /// <param name="column">The column of labels.</param>
    /// <param name="values">Its distinct values, each with its number of rows.</param>
    public static Notice? FindMisspelling(string column, List<(string Name, int Rows)> values)
    {
        if (values.Count is < 3 or > Limits.Classes)
        {
            return null;
        }

        var names = values.ConvertAll(value => value.Name);
        var alike = InitialAndWord(names).Union(SameButForPunctuation(names)).Union(Slips(values)).ToList();
        if (alike.Count > 0)
        {
            return new Notice(
                $"The label {Phrase.Quote(column)} has {Phrase.List(alike)}, which count as different values. "
                    + "If they are one, spell them alike."
            );
        }

        var rare = RareValues(values);
        if (rare.Count > 0)
        {
            string listed = Phrase.List(rare.Select(value => value.Name));
            string rows = Phrase.Count(rare.Sum(value => value.Rows), "row");
            return new Notice(
                $"The label {Phrase.Quote(column)} has {listed} in only {rows}. If that is a misspelling, correct it."
            );
        }

        return null;
    }

    private static IEnumerable<string> InitialAndWord(List<string> names)
    {
        var letters = names.Where(name => names.Count <= FewClasses && name is [var letter] && char.IsLetter(letter));
        return letters.Select(StartingWith).FirstOrDefault(group => group.Count() == 2) ?? [];

        IEnumerable<string> StartingWith(string letter) =>
            names.Where(name => name.StartsWith(letter, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>As "not spam" and "not_spam" are, or 0.5 and 0.50. A sign counts, as in A+ and A-.</summary>
    private static IEnumerable<string> SameButForPunctuation(List<string> names) =>
        names
            .GroupBy(
                name =>
                    decimal.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number)
                        ? number.ToString("G29", CultureInfo.InvariantCulture)
                        : BetweenWords().Replace(name.Trim('.', ',', ';', '\'', '"', ' '), ""),
                CategoryColumn.Comparer
            )
            .Where(group => group.Count() > 1)
            .SelectMany(group => group);

    private static IEnumerable<string> Slips(List<(string Name, int Rows)> values) =>
        from rare in values
        from common in values
        where common.Rows >= (long)GapToNeighbour * rare.Rows && IsSlip(rare.Name, common.Name)
        from name in new[] { common.Name, rare.Name }
        select name;

    /// <summary>Whether one letter of a long word is added, dropped, changed, or swapped with the next.</summary>
    private static bool IsSlip(string first, string second)
    {
        int start = first.AsSpan().CommonPrefixLength(second);
        int end = 0;
        while (start + end < Math.Min(first.Length, second.Length) && first[^(end + 1)] == second[^(end + 1)])
        {
            end++;
        }

        string[] differences = [first[start..^end], second[start..^end]];
        bool isOneEdit =
            differences.All(part => part.Length <= 1)
            || (differences is [[var a, var b], [var c, var d]] && a == d && b == c);
        int lettersAround =
            first[..start].Reverse().TakeWhile(char.IsLetter).Count() + first[^end..].TakeWhile(char.IsLetter).Count();
        return isOneEdit
            && string.Concat(differences).All(char.IsLetter)
            && lettersAround + differences.Max(part => part.Length) >= ShortestWord;
    }

    /// <summary>The values below the first wide gap in frequency, if at least two values lie above it.</summary>
    private static List<(string Name, int Rows)> RareValues(List<(string Name, int Rows)> values)
    {
        var rarestFirst = values.OrderBy(value => value.Rows).ToList();
        for (int next = 1; next < rarestFirst.Count - 1; next++)
        {
            if (rarestFirst[next].Rows >= (long)Gap * rarestFirst[next - 1].Rows)
            {
                return rarestFirst[..next];
            }
        }

        return [];
    }

    [GeneratedRegex(@"(?<=\p{L})[\s_./-]+(?=\w)")]
    private static partial Regex BetweenWords();
}
