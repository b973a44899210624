namespace Emptor.Server;

/// <summary>Reads the fields that the editor of every kind has.</summary>
internal static class SharedFields
{
    private const int SecondsInAMinute = 60;

    /// <summary>The introduction, the language and the completion link.</summary>
    public static TFile WithIntroduction<TFile>(this TFile file, Form form)
        where TFile : CampaignFile =>
        file with
        {
            Name = form.Text("name") ?? "",
            Buyer = form.Text("buyer") ?? "",
            Purpose = form.Text("purpose") ?? "",
            Consent = form.Text("consent") ?? "",
            Contact = form.Text("contact"),
            Locale = form.Text("locale"),
            CompletionUrl = form.Text("completionUrl"),
            Words = Texts(PageWords.English.Keys.Select(key => (key, form.Text($"words.{key}")))),
        };

    /// <summary>The budget, its currency and the fee.</summary>
    public static TFile WithBudget<TFile>(this TFile file, Form form)
        where TFile : CampaignFile =>
        file with
        {
            Budget = form.Amount("budget") ?? default,
            Currency = form.Text("currency")?.ToUpperInvariant() ?? file.Currency,
            Fee = new() { Rate = (form.Number("fee.rate") ?? 0) / 100, Fixed = form.Amount("fee.fixed") ?? default },
        };

    /// <summary>The timeout, and the shared link.</summary>
    public static TFile WithAccess<TFile>(this TFile file, Form form)
        where TFile : CampaignFile =>
        file with
        {
            OfferTimeoutSeconds = ReadTimeout(form, file.OfferTimeoutSeconds),
            SharedLink = form.Text("sharedLink.parameter") is { } parameter
                ? new(parameter, InvitedOnly: !form.Has("anyId"))
                : null,
        };

    /// <summary>The order and the words of a column's choices, as <see cref="ChoiceFields" /> posts them.</summary>
    public static FormEntry WithChoices(this FormEntry entry, Form form, int cell, string[] choices)
    {
        var byPlace = choices.Index().OrderBy(choice => form.Number($"place{cell}-{choice.Index}") ?? decimal.MaxValue);
        string[] order = [.. byPlace.Select(choice => choice.Item)];
        var labels = choices.Select((choice, index) => (choice, form.Text($"label{cell}-{index}")));
        return entry with { Order = order.SequenceEqual(choices) ? null : order, Labels = Texts(labels) };
    }

    /// <summary>A time as the form shows it, in whole minutes.</summary>
    public static int Minutes(int seconds) => (seconds + SecondsInAMinute - 1) / SecondsInAMinute;

    private static int ReadTimeout(Form form, int shown) =>
        form.Count("offerTimeoutSeconds") is { } minutes && minutes != Minutes(shown)
            ? minutes * SecondsInAMinute
            : shown;

    /// <summary>The texts that were filled in, or null if none was.</summary>
    private static Dictionary<string, string>? Texts(IEnumerable<(string Key, string? Text)> fields)
    {
        Dictionary<string, string> texts = [];
        foreach (var (key, text) in fields)
        {
            if (text is not null)
            {
                texts[key] = text;
            }
        }

        return texts.Count > 0 ? texts : null;
    }
}
