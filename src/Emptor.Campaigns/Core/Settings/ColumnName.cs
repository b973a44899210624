using System.Text.RegularExpressions;

namespace Emptor.Campaigns;

/// <summary>A column's name as words, which a question has until the operator writes better ones.</summary>
internal static partial class ColumnName
{
    /// <summary>Those with a vowel. Any other short run of consonants is taken for one too.</summary>
    private static readonly string[] Abbreviations = "ai bmi ecg eu gpa id iq os uk url usa".Split(' ');

    private static readonly string[] Units =
        "kg lb lbs cm mm km mmHg bpm kWh kcal years months days hours minutes USD EUR GBP".Split(' ');

    /// <summary>systolic_bp is Systolic BP, and weightKg is Weight (kg).</summary>
    public static string InWords(string column) =>
        Split(column) switch
        {
            (var words, null) => words,
            var (words, unit) => $"{words} ({unit})",
        };

    /// <summary>The words, and apart from them the unit that the name ends in.</summary>
    public static (string Words, string? Unit) Split(string column)
    {
        // A name with a space was written for people.
        List<string> words = column.Trim().Contains(' ') ? [column.Trim()] : [.. WordsOf(column)];
        string? unit = words.Count > 1 ? Array.Find(Units, known => IsSame(known, words[^1])) : null;
        if (unit is not null)
        {
            words.RemoveAt(words.Count - 1);
        }

        if (unit is not null && words is [_, .., "in"])
        {
            words.RemoveAt(words.Count - 1);
        }

        string text = string.Join(' ', words);
        return (text.Length == 0 ? column : char.ToUpperInvariant(text[0]) + text[1..], unit);
    }

    private static IEnumerable<string> WordsOf(string column) =>
        Separator().Split(column.Trim()).Where(word => word.Length > 0).Select(Spelled);

    private static string Spelled(string word)
    {
        if (Abbreviations.Any(known => IsSame(known, word)) || Consonants().IsMatch(word))
        {
            return word.ToUpperInvariant();
        }

        return word.Skip(1).Any(char.IsUpper) ? word : word.ToLowerInvariant();
    }

    private static bool IsSame(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    /// <summary>An underscore, a hyphen, a dot between letters, or the start of a word in camel case.</summary>
    [GeneratedRegex(@"[_-]|(?<=\p{L})\.(?=\p{L})|(?<=\p{Ll}{2})(?=\p{Lu})(?!Hg)")]
    private static partial Regex Separator();

    [GeneratedRegex("^[b-df-hj-np-tv-xz]{2,4}$")]
    private static partial Regex Consonants();
}
