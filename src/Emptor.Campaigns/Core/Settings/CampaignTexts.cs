using System.Text.RegularExpressions;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns;

/// <summary>Checks the words and the links that a campaign shows to its participants.</summary>
internal static partial class CampaignTexts
{
    /// <exception cref="InputException">A field is wrong.</exception>
    public static void Check(CampaignFile file, Schema schema, string[] otherColumns)
    {
        string nameLimit = $"up to {CampaignLimits.NameLength} characters";
        string textLimit = $"up to {Phrase.Count(CampaignLimits.TextLength)} characters";
        Require(IsText(file.Name, CampaignLimits.NameLength), "name", $"some text of {nameLimit}");
        Require(file.Buyer.Length <= CampaignLimits.NameLength, "buyer", nameLimit);
        Require(file.Purpose.Length <= CampaignLimits.TextLength, "purpose", textLimit);
        Require(file.Consent.Length <= CampaignLimits.TextLength, "consent", textLimit);

        foreach (var (column, question) in file.Questions)
        {
            bool isColumn = schema.Encoder.CellOf(column) is not null || otherColumns.Contains(column);
            Require(isColumn, "questions", $"about the label and the features, and {Phrase.Quote(column)} is neither");
            Require(IsText(question, CampaignLimits.TextLength), "questions", $"some text each, of {textLimit}");
        }

        CheckForm(file, schema);
        PageWords.Check(file.Words ?? []);
        bool hasContact = file.Contact is null || IsText(file.Contact, CampaignLimits.NameLength);
        Require(hasContact, "contact", $"some text of {nameLimit}");
        bool hasLocale = file.Locale is null || LanguageTag().IsMatch(file.Locale);
        Require(hasLocale, "locale", "a language with any script and region, such as de, pt-BR or zh-Hant-TW");

        if (file.SharedLink is { } link)
        {
            string expected = $"up to {CampaignLimits.LinkParameterLength} letters, digits, hyphens and underscores";
            Require(IsParameterName(link.Parameter), "sharedLink.parameter", expected);
        }

        if (file.CompletionUrl is { } url)
        {
            string expected = $"an http or https address of up to {Phrase.Count(CampaignLimits.UrlLength)} characters";
            Require(IsWebAddress(url), "completionUrl", expected);
        }
    }

    public static bool IsText(string? text, int maxLength) =>
        !string.IsNullOrWhiteSpace(text) && text.Length <= maxLength;

    private static void CheckForm(CampaignFile file, Schema schema)
    {
        var columns = file.ChoicesByColumn().ToList();
        foreach (var (column, entry) in file.Form ?? [])
        {
            string name = Phrase.Quote(column);
            int? cell = schema.Encoder.CellOf(column);
            Require(cell is not null, "form", $"about the label and the features, and {name} is neither");
            Require(entry is not null, "form", $"such that {name} has an object");
            entry.Check(column, columns[cell.Value].Choices, isLabel: cell == columns.Count - 1);
        }
    }

    private static bool IsParameterName(string? name) =>
        name is { Length: > 0 and <= CampaignLimits.LinkParameterLength }
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '-');

    private static bool IsWebAddress(string text) =>
        text.Length <= CampaignLimits.UrlLength
        && Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https";

    [GeneratedRegex(@"\A[A-Za-z]{2,3}(-[A-Za-z]{4})?(-([A-Za-z]{2}|[0-9]{3}))?\z")]
    private static partial Regex LanguageTag();
}
