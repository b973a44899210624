using Emptor.Files.Tables;

namespace Emptor.Server;

/// <summary>What participants should be told, and are not.</summary>
internal static class WordingWarnings
{
    public static string NoConsent(CampaignFile file) =>
        $"There is no consent text, so {file.Participant()}s cannot know what they agree to.";

    public static IEnumerable<Notice> Of(CampaignFile file) =>
        OfIntroduction(file).Concat(OfLanguage(file)).Concat(OfChoices(file));

    /// <summary>Choices of one question that participants could not tell apart.</summary>
    public static IEnumerable<Notice> OfChoices(CampaignFile file)
    {
        var wording = CampaignWording.Of(file, number: 1, since: default);
        var tickBoxes = file.Features.Where(feature => feature.Choices is not null).Select(feature => feature.Column);
        var tickBoxColumns = tickBoxes.ToHashSet();
        var choices =
            from entry in file.ChoicesByColumn()
            let question = tickBoxColumns.Contains(entry.Column) ? file.Questions.GetValueOrDefault(entry.Column) : null
            from choice in entry.Choices
            select (Of: question ?? entry.Column, Words: wording.FormOf(entry.Column).LabelOf(choice).Trim());
        return choices
            .GroupBy(choice => (choice.Of, Words: choice.Words.ToUpperInvariant()))
            .Where(same => same.Count() > 1)
            .Select(same => new Notice(
                $"Two choices of {Phrase.Quote(same.Key.Of)} read {Phrase.Quote(same.First().Words)}. "
                    + "Give each its own words."
            ));
    }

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
