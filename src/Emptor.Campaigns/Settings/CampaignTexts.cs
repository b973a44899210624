using Emptor.Records;
using static Emptor.Campaigns.Settings.FieldCheck;

namespace Emptor.Campaigns.Settings;

/// <summary>Checks the words and the links that a campaign shows to its sellers.</summary>
internal static class CampaignTexts
{
    /// <exception cref="InputException">A field is wrong.</exception>
    public static void Check(CampaignFile file, Schema schema)
    {
        string nameLimit = $"up to {CampaignLimits.NameLength} characters";
        string textLimit = $"up to {Wording.Count(CampaignLimits.TextLength)} characters";
        Require(IsText(file.Name, CampaignLimits.NameLength), "name", $"some text of {nameLimit}");
        Require(file.Buyer.Length <= CampaignLimits.NameLength, "buyer", nameLimit);
        Require(file.Purpose.Length <= CampaignLimits.TextLength, "purpose", textLimit);
        Require(file.Consent.Length <= CampaignLimits.TextLength, "consent", textLimit);

        foreach (var (column, question) in file.Questions)
        {
            bool isColumn = schema.Encoder.CellOf(column) is not null;
            Require(isColumn, "questions", $"about the label and the features, and {Wording.Quote(column)} is neither");
            Require(IsText(question, CampaignLimits.TextLength), "questions", $"some text each, of {textLimit}");
        }

        AttentionEntry.Check(file.Attention ?? []);
        if (file.SharedLink is { } link)
        {
            string expected = $"up to {CampaignLimits.LinkParameterLength} letters, digits, hyphens and underscores";
            Require(IsParameterName(link.Parameter), "sharedLink.parameter", expected);
        }

        if (file.CompletionUrl is { } url)
        {
            string expected = $"an http or https address of up to {Wording.Count(CampaignLimits.UrlLength)} characters";
            Require(IsWebAddress(url), "completionUrl", expected);
        }
    }

    public static bool IsText(string? text, int maxLength) =>
        !string.IsNullOrWhiteSpace(text) && text.Length <= maxLength;

    private static bool IsParameterName(string? name) =>
        name is { Length: > 0 and <= CampaignLimits.LinkParameterLength }
        && name.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '-');

    private static bool IsWebAddress(string text) =>
        text.Length <= CampaignLimits.UrlLength
        && Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https";
}
