namespace Emptor.Campaigns;

/// <summary>
/// All that participants read: the part of a campaign file that can be corrected after the launch. Its fields are the
/// file's. Immutable.
/// </summary>
/// <param name="Number">Its version, from 1.</param>
/// <param name="Since">When it came into force.</param>
/// <param name="Name">The title.</param>
/// <param name="Buyer">Who is buying.</param>
/// <param name="Purpose">Why.</param>
/// <param name="Consent">What a participant agrees to by taking part.</param>
/// <param name="Questions">The words for each column.</param>
/// <param name="Attention">The words of each attention question.</param>
internal sealed record CampaignWording(
    int Number,
    DateTime Since,
    string Name,
    string Buyer,
    string Purpose,
    string Consent,
    Dictionary<string, string> Questions,
    string[] Attention
)
{
    private Dictionary<string, string>? _questionByColumn;
    private Dictionary<string, FormEntry>? _formByColumn;

    public string? Contact { get; init; }

    public string? Locale { get; init; }

    public string? CompletionUrl { get; init; }

    public Dictionary<string, FormEntry>? Form { get; init; }

    public Dictionary<string, string>? Words { get; init; }

    public static CampaignWording Of(CampaignFile file, int number, DateTime since) =>
        new(number, since, file.Name, file.Buyer, file.Purpose, file.Consent, file.Questions, file.AttentionWords())
        {
            Contact = file.Contact,
            Locale = file.Locale,
            CompletionUrl = file.CompletionUrl,
            Form = file.Form,
            Words = file.Words,
        };

    public CampaignFile ApplyTo(CampaignFile file) =>
        file.WithAttentionWords(Attention) with
        {
            Name = Name,
            Buyer = Buyer,
            Purpose = Purpose,
            Consent = Consent,
            Questions = Questions,
            Contact = Contact,
            Locale = Locale,
            CompletionUrl = CompletionUrl,
            Form = Form,
            Words = Words,
        };

    public string Question(string column)
    {
        _questionByColumn ??= ByColumn(Questions);
        return _questionByColumn.GetValueOrDefault(column.Trim()) ?? ColumnName.InWords(column);
    }

    public FormEntry FormOf(string column)
    {
        _formByColumn ??= ByColumn(Form ?? []);
        return _formByColumn.GetValueOrDefault(column.Trim()) ?? new FormEntry();
    }

    /// <summary>One of the <see cref="PageWords"/>, as this campaign has it.</summary>
    public string Word(string key) => Words?.GetValueOrDefault(key) ?? PageWords.English[key];

    public string BuyerToShow() => string.IsNullOrWhiteSpace(Buyer) ? Word("intro.aBuyer") : Buyer;

    private static Dictionary<string, T> ByColumn<T>(Dictionary<string, T> entries) =>
        entries
            .DistinctBy(entry => entry.Key.Trim(), CategoryColumn.Comparer)
            .ToDictionary(entry => entry.Key.Trim(), entry => entry.Value, CategoryColumn.Comparer);
}
