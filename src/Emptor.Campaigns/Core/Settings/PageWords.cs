using System.Text.RegularExpressions;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns;

/// <summary>
/// The participant's pages' own words, each under a key by which a campaign file can replace it. A name in braces
/// stands for a value. Campaign files hold the keys, so none can ever be removed or lose a name in braces.
/// </summary>
internal static partial class PageWords
{
    private const string Field = "words";

    /// <summary>Those of each <c>words.json</c>: the core's, and then each kind's.</summary>
    public static OrderedDictionary<string, string> English { get; } = ReadEnglish();

    public static bool IsEnglish(string? locale) =>
        locale is null || locale.Split('-')[0].Equals("en", StringComparison.OrdinalIgnoreCase);

    /// <summary>A text's pieces: words at the even places, and the names that were in braces at the odd ones.</summary>
    public static string[] Split(string text) => Placeholder().Split(text);

    /// <exception cref="InputException">A key is unknown, or a text would lose a value or show a brace.</exception>
    public static void Check(Dictionary<string, string> words)
    {
        foreach (var (key, text) in words)
        {
            string name = Phrase.Quote(key);
            Require(
                English.TryGetValue(key, out string? english),
                Field,
                $"made of the pages' own keys, and {name} is not one. 'emptor init --locale' writes them all"
            );

            string length = Phrase.Count(CampaignLimits.ValueLength);
            bool isText = CampaignTexts.IsText(text, CampaignLimits.ValueLength);
            Require(isText, $"{Field}.{key}", $"from 1 to {length} characters long");

            var needed = PlaceholdersIn(english);
            string expected =
                needed.Count == 0 ? "no name in braces" : $"{string.Join(" and ", needed)}, and no others";
            Require(needed.SetEquals(PlaceholdersIn(text)), $"{Field}.{key}", $"a text with {expected}");
        }
    }

    private static HashSet<string> PlaceholdersIn(string text) =>
        [.. Placeholder().Matches(text).Select(match => match.Value)];

    private static OrderedDictionary<string, string> ReadEnglish()
    {
        var files = Embedded.Names("words.json").Select(Embedded.Text);
        return new(files.SelectMany(json => CampaignJson.Read<OrderedDictionary<string, string>>(json)));
    }

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder();
}
