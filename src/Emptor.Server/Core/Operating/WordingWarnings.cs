using Emptor.Files.Tables;

namespace Emptor.Server;

/// <summary>What participants should be told, and are not.</summary>
internal static class WordingWarnings
{
    public static string NoConsent(CampaignFile file) =>
        $"There is no consent text, so {file.Participant()}s cannot know what they agree to.";

    public static IEnumerable<Notice> Of(CampaignFile file) => OfIntroduction(file).Concat(OfLanguage(file));

    public static IEnumerable<Notice> OfLanguage(CampaignFile file)
    {
        var used = PageWords.English.Where(word => file.UsesWord(word.Key)).ToList();
        int inEnglish = used.Count(word => (file.Words?.GetValueOrDefault(word.Key) ?? word.Value) == word.Value);
        if (!PageWords.IsEnglish(file.Locale) && inEnglish > 0)
        {
            yield return new Notice($"{inEnglish} of the pages' own {used.Count} texts are still in English.");
        }
    }

    private static IEnumerable<Notice> OfIntroduction(CampaignFile file)
    {
        if (!file.HasConsent())
        {
            yield return new Notice(NoConsent(file));
        }

        if (string.IsNullOrWhiteSpace(file.Buyer))
        {
            yield return new Notice($"{Display.Name(file.Participant())}s are not told who the buyer is.");
        }

        if (string.IsNullOrWhiteSpace(file.Purpose))
        {
            yield return new Notice($"{Display.Name(file.Participant())}s are not told the purpose.");
        }
    }
}
