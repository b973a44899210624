using System.Text.RegularExpressions;

namespace Emptor.Server;

/// <summary>Finds the web and e-mail addresses in plain text. No other kind of address becomes a link.</summary>
internal static partial class TextLinks
{
    /// <summary>The whole text in pieces, each with where it leads if it is an address.</summary>
    public static IEnumerable<(string Text, string? Address)> Split(string text)
    {
        int end = 0;
        foreach (Match match in Address().Matches(text))
        {
            string link = WithoutPunctuation(match.Value);
            string address = match.Groups["web"].Success ? link : $"mailto:{link}";
            if (Uri.TryCreate(address, UriKind.Absolute, out _))
            {
                yield return (text[end..match.Index], null);
                yield return (link, address);
                end = match.Index + link.Length;
            }
        }

        yield return (text[end..], null);
    }

    /// <summary>A final mark belongs to the sentence, and so does a bracket that the address did not open.</summary>
    private static string WithoutPunctuation(string link)
    {
        link = link.TrimEnd('.', ',', ';', ':', '!', '?', '\'', ']');
        bool endsBracket = link.EndsWith(')') && !link.Contains('(');
        return endsBracket ? WithoutPunctuation(link.TrimEnd(')')) : link;
    }

    // Chinese and Japanese put no space after an address, so it also ends at their punctuation.
    [GeneratedRegex(
        """
            (?<web> https?:// [^\s<>"“”‘’«»\u3000-\u303F\uFF00-\uFFEF]+ )
            | (?<![A-Z0-9._+-]) [A-Z0-9._+-]{1,64} @ [A-Z0-9-]+ (\.[A-Z0-9-]+)+
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Address();
}
