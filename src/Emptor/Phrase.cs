using System.Globalization;

namespace Emptor;

/// <summary>How names, values and counts appear in messages, whatever the locale.</summary>
internal static class Phrase
{
    private const int LongestQuote = 60;
    private const int LongestList = 12;

    /// <summary>A user's text in quotes, cut short if it is long, and made <see cref="Printable"/>.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
        return $"'{Printable(shown)}'";
    }

    /// <summary>Replaces control characters with spaces, so that a text cannot send commands to a terminal.</summary>
    public static string Printable(string text)
    {
        if (!text.Any(char.IsControl))
        {
            return text;
        }

        return string.Concat(text.Select(character => char.IsControl(character) ? ' ' : character));
    }

    /// <summary>The first few texts in quotes, and the number of those that are left out.</summary>
    public static string List(IEnumerable<string> texts)
    {
        var all = texts.ToList();
        string shown = string.Join(", ", all.Take(LongestList).Select(Quote));
        return all.Count > LongestList ? $"{shown} and {Count(all.Count - LongestList)} more" : shown;
    }

    /// <summary>A count with commas, such as "1,200".</summary>
    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count with its noun, such as "1 row" or "2 rows".</summary>
    public static string Count(long count, string noun) => $"{Count(count)} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>The shortest text that reads back as the same number, with no negative zero.</summary>
    public static string Number(double value) => (value + 0.0).ToString(CultureInfo.InvariantCulture);
}
