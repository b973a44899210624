using System.Text.RegularExpressions;

namespace Emptor.Server;

/// <summary>Refusals name the fields of the campaign file and of the API. On a page those become words.</summary>
internal static partial class FieldWords
{
    /// <summary>The fields whose own names, taken apart, would not say what the page's label says.</summary>
    private static readonly Dictionary<string, string> Words = new()
    {
        ["name"] = "title",
        ["contact"] = "address at which to ask",
        ["consent"] = "consent text",
        ["features"] = "columns",
        ["label"] = "column to predict",
        ["statistic"] = "number to buy",
        ["sellers"] = "list",
        ["maxPrice"] = "most to pay for one record",
        ["minPrice"] = "least to offer for a record",
        ["pointWorth"] = "worth of one point less error",
        ["margin"] = "margin of error",
        ["offerTimeoutSeconds"] = "time that an offer or an item stays open",
        ["completionUrl"] = "completion URL",
        ["url"] = "URL",
        ["fee.rate"] = "platform's fee, as a share,",
        ["fee.fixed"] = "fixed fee",
        ["sharedLink.parameter"] = "parameter of the shared link",
        ["pool.checkShare"] = "share of checks",
        ["pool.share"] = "share to measure",
    };

    public static string InWords(string message) => Field().Replace(message, Describe);

    private static string Describe(Match field)
    {
        string words = WordsFor(field.Groups["name"].Value);
        bool isEntry = int.TryParse(field.Groups["index"].Value, out int index);
        string named = isEntry ? $"entry {index + 1} of the {words}" : $"the {words}";
        return field.Groups["start"].Success ? char.ToUpperInvariant(named[0]) + named[1..] : named;
    }

    private static string WordsFor(string name) =>
        name.StartsWith("words.", StringComparison.Ordinal)
            ? "text that is marked among the pages' own words"
            : Words.GetValueOrDefault(name) ?? Capital().Replace(name.Split('.')[^1], " $0").ToLowerInvariant();

    /// <summary>Users' own values are quoted too, so a field is known by the words that follow it.</summary>
    [GeneratedRegex(
        """
            (?<start> ^ | (?<=\.[ ]) )?
            '(?<name> [a-z][A-Za-z.]* ) (\[ (?<index> \d+ ) \])?'
            (?= [ ] (must | needs | is[ ]the) [ ] )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Field();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
