using System.Text.Json;
using System.Text.Json.Serialization;

namespace Emptor.Campaigns;

/// <summary>All that defines a campaign. These are the fields that every kind has.</summary>
[JsonPolymorphic]
internal abstract record CampaignFile
{
    public const string FormatName = "emptor-campaign";
    public const int LatestVersion = 3;

    protected const int MeanNormDecimals = 4;

    /// <summary>The place of the fields that describe the columns, which are long and so come last.</summary>
    protected const int Last = 1;

    /// <summary>Always emptor-campaign.</summary>
    public required string Format { get; init; }

    /// <summary>The format's version.</summary>
    public required int Version { get; init; }

    /// <summary>The title that participants and buyers see.</summary>
    public required string Name { get; init; }

    /// <summary>Who is buying.</summary>
    public string Buyer { get; init; } = "";

    /// <summary>Why they are buying.</summary>
    public string Purpose { get; init; } = "";

    /// <summary>What a participant agrees to by taking part.</summary>
    public string Consent { get; init; } = "";

    /// <summary>Whom participants can ask, such as an e-mail address.</summary>
    public string? Contact { get; init; }

    /// <summary>
    /// The language and region of the participant's pages, such as de-DE. Numbers and money follow it.
    /// </summary>
    public string? Locale { get; init; }

    /// <summary>The most that may be spent: base pay, prices and fees.</summary>
    public required Money Budget { get; init; }

    /// <summary>An ISO 4217 code.</summary>
    public string Currency { get; init; } = "USD";

    /// <summary>Every price is a multiple of this. The default is the currency's smallest coin.</summary>
    public Money? PriceStep { get; init; }

    /// <summary>What the payment platform charges for each payment.</summary>
    public FeeEntry Fee { get; init; } = new();

    /// <summary>The model that the buyer keeps: auto, linear, kernel or trees. Without this it is linear.</summary>
    public string? Learner { get; init; }

    /// <summary>error, or balanced to count a rare class as much as a common one. Without this it is error.</summary>
    public string? Goal { get; init; }

    /// <summary>How long an offer stays open, or an item is held.</summary>
    public int OfferTimeoutSeconds { get; init; } = 1800;

    /// <summary>One link for all participants, as panel platforms need.</summary>
    public SharedLinkEntry? SharedLink { get; init; }

    /// <summary>Where the participant's page sends those who have finished.</summary>
    public string? CompletionUrl { get; init; }

    /// <summary>The words that the participant's form shows for each column.</summary>
    [JsonPropertyOrder(Last)]
    public Dictionary<string, string> Questions { get; init; } = [];

    /// <summary>For each column: its help, unit and step, and the order and the words of its choices.</summary>
    [JsonPropertyOrder(Last)]
    public Dictionary<string, FormEntry>? Form { get; init; }

    /// <summary>Replacements for the participant's pages' own words, by key.</summary>
    [JsonPropertyOrder(Last)]
    public Dictionary<string, string>? Words { get; init; }

    /// <summary>What is predicted.</summary>
    [JsonPropertyOrder(Last)]
    public required LabelEntry Label { get; init; }

    /// <summary>The columns that predict the label.</summary>
    [JsonPropertyOrder(Last)]
    public required FeatureEntry[] Features { get; init; }

    /// <summary>The mean length of a feature vector, which sets the learning rate of the paper's learner.</summary>
    [JsonPropertyOrder(Last)]
    public double MeanNorm { get; init; } = 1;

    /// <summary>How the pilot's file was read. The model keeps this, for reading other files like it.</summary>
    [JsonPropertyOrder(Last)]
    public IReadOnlyDictionary<string, string[]>? Reading { get; init; }

    /// <summary>The fields that only other kinds have. They are refused when it is checked.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? OfOtherKinds { get; init; }

    /// <exception cref="InputException">A setting is wrong. Its field is the exception's setting.</exception>
    public abstract CampaignSettings Check();

    /// <summary>What pages and messages call one who takes part.</summary>
    public abstract string Participant();

    /// <summary>Whether its participants can meet one of the <see cref="PageWords"/>.</summary>
    public virtual bool UsesWord(string key) => true;

    /// <summary>The words of its attention questions, which can be corrected after the launch.</summary>
    public virtual string[] AttentionWords() => [];

    public virtual CampaignFile WithAttentionWords(string[] words) => this;

    /// <summary>The file for a preview that runs between two times.</summary>
    public virtual CampaignFile ForPreview(DateTime start, DateTime end) => this;

    public bool HasConsent() => !string.IsNullOrWhiteSpace(Consent);

    /// <summary>
    /// Each column in the order of a record's cells, with its choices. A number, a date or a text has none.
    /// </summary>
    public IEnumerable<(string Column, string[] Choices)> ChoicesByColumn() =>
        Features
            .Select(feature => (feature.Column, feature.Categories ?? feature.Choices ?? []))
            .Append((Label.Column, [.. Label.Classes.SelectMany(entry => entry.Values)]));
}
