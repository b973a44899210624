using System.Text.Json.Serialization;
using Emptor.Labels;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Campaigns.Settings;

/// <summary>All that defines a campaign. <c>emptor init</c> writes one from a pilot table.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CampaignFile
{
    public const string FormatName = "emptor-campaign";
    public const int LatestVersion = 2;

    private const int MaxLabelLengthInName = 99;
    private const int MeanNormDecimals = 4;

    /// <summary>Always emptor-campaign.</summary>
    public required string Format { get; init; }

    /// <summary>The format's version.</summary>
    public required int Version { get; init; }

    /// <summary>The title that sellers and buyers see.</summary>
    public required string Name { get; init; }

    /// <summary>Who is buying.</summary>
    public string Buyer { get; init; } = "";

    /// <summary>Why they are buying.</summary>
    public string Purpose { get; init; } = "";

    /// <summary>What a seller agrees to by selling.</summary>
    public string Consent { get; init; } = "";

    /// <summary>Whom sellers can ask, such as an e-mail address.</summary>
    public string? Contact { get; init; }

    /// <summary>The language and region of the seller's pages, such as de-DE. Numbers and money follow it.</summary>
    public string? Locale { get; init; }

    /// <summary>The most that may be spent: base pay, prices and fees.</summary>
    public required Money Budget { get; init; }

    /// <summary>The most that one record may be paid.</summary>
    public required Money MaxPrice { get; init; }

    /// <summary>A record whose price would be lower gets no offer.</summary>
    public Money? MinPrice { get; init; }

    /// <summary>What each seller gets for answering an offer, whether they sell or not.</summary>
    public Money? BasePay { get; init; }

    /// <summary>The number of sellers expected to ask for an offer.</summary>
    public required int Arrivals { get; init; }

    /// <summary>When sellers stop coming. The budget is then paced by their rate, and arrivals is a guess.</summary>
    [JsonConverter(typeof(DeadlineConverter))]
    public DateTime? Deadline { get; init; }

    /// <summary>What a point of error is worth. Money is then spent only while more data earns its price.</summary>
    public Money? PointWorth { get; init; }

    /// <summary>An ISO 4217 code.</summary>
    public string Currency { get; init; } = "USD";

    /// <summary>Every price is a multiple of this. The default is the currency's smallest coin.</summary>
    public Money? PriceStep { get; init; }

    /// <summary>What the payment platform charges for each payment.</summary>
    public FeeEntry Fee { get; init; } = new();

    /// <summary>direct, commit, sealed or broker.</summary>
    public string Protocol { get; init; } = "direct";

    /// <summary>adaptive, paper, flat, naive or roth-schoenebeck.</summary>
    public string Strategy { get; init; } = "adaptive";

    /// <summary>
    /// The model that adaptive and flat keep: auto, linear, kernel or trees. Without this it is linear.
    /// </summary>
    public string? Learner { get; init; }

    /// <summary>The sentence encoder for the model that is kept. The server must have been started with it.</summary>
    public EncoderEntry? Encoder { get; init; }

    /// <summary>error, or balanced to count a rare class as much as a common one. Without this it is error.</summary>
    public string? Goal { get; init; }

    /// <summary>Whether prices ignore the label.</summary>
    public bool LabelBlind { get; init; }

    /// <summary>How long an offer stays open.</summary>
    public int OfferTimeoutSeconds { get; init; } = 1800;

    /// <summary>
    /// When open offers hold much of the money: share divides it among them ahead of time. Once it is nearly all held,
    /// lower-cap makes a smaller offer, and wait asks the seller to retry.
    /// </summary>
    public string WhenCrowded { get; init; } = "lower-cap";

    /// <summary>One link for all sellers, as panel platforms need.</summary>
    public SharedLinkEntry? SharedLink { get; init; }

    /// <summary>Where the seller's page sends those who have finished, whether they sold or not.</summary>
    public string? CompletionUrl { get; init; }

    /// <summary>The words that the seller's form shows for each column.</summary>
    public Dictionary<string, string> Questions { get; init; } = [];

    /// <summary>For each column: its help, unit and step, and the order and the words of its choices.</summary>
    public Dictionary<string, FormEntry>? Form { get; init; }

    /// <summary>Replacements for the seller's pages' own words, by key.</summary>
    public Dictionary<string, string>? Words { get; init; }

    /// <summary>Questions that show whether a seller reads the form. A wrong answer flags the purchase.</summary>
    public AttentionEntry[]? Attention { get; init; }

    /// <summary>With this, the campaign buys labels for the buyer's own items, and no records.</summary>
    public PoolEntry? Pool { get; init; }

    /// <summary>What is predicted.</summary>
    public required LabelEntry Label { get; init; }

    /// <summary>For a regression: a label outside this range is learnt from as if it lay at the nearer end.</summary>
    public RangeEntry? LabelRange { get; init; }

    /// <summary>For a regression: whether no label is below zero, so that no prediction should be.</summary>
    public bool? LabelIsNeverNegative { get; init; }

    /// <summary>The columns that predict the label.</summary>
    public required FeatureEntry[] Features { get; init; }

    /// <summary>The mean length of a feature vector, which sets the learning rate of the paper's learner.</summary>
    public double MeanNorm { get; init; } = 1;

    /// <summary>The pilot's mean features, which show early whether cheap sellers lack some kind of record.</summary>
    public PilotEntry? Pilot { get; init; }

    /// <summary>Labelled records that the model starts from. Sellers then see a model of them.</summary>
    public WarmStartEntry? WarmStart { get; init; }

    /// <summary>How the pilot's file was read. The model keeps this, for reading other files like it.</summary>
    public IReadOnlyDictionary<string, string[]>? Reading { get; init; }

    /// <summary>
    /// A campaign for records like those of a pilot table. It takes their shape and scale, and learns nothing.
    /// </summary>
    /// <param name="pilot">The pilot.</param>
    /// <param name="budget">The budget.</param>
    /// <param name="maxPrice">The max price.</param>
    /// <param name="arrivals">The number of sellers expected.</param>
    /// <param name="questions">The wording of the columns' questions, where the pilot's file has it.</param>
    public static CampaignFile FromPilot(
        Dataset pilot,
        Money budget,
        Money maxPrice,
        int arrivals,
        IReadOnlyDictionary<string, string>? questions = null
    )
    {
        var (schema, records) = pilot.Encode();
        var problem = LearningProblem.From(schema, records);
        bool isRegression = problem.Task == TaskKind.Regression;
        var file = new CampaignFile
        {
            Format = FormatName,
            Version = LatestVersion,
            Name = DefaultName(schema.Target.Column),
            Budget = budget,
            MaxPrice = maxPrice,
            Arrivals = arrivals,
            WhenCrowded = CampaignJson.Name(CrowdingRule.Share),
            Questions = schema.Encoder.Columns.ToDictionary(
                column => column,
                column => questions?.GetValueOrDefault(column) ?? ColumnName.Split(column).Words
            ),
            Label = SchemaConverter.Label(schema) with
            {
                Allowed = isRegression ? RangeOf(schema.Target.Column) : null,
            },
            LabelRange = isRegression ? RangeEntry.Around([.. records.Select(record => record.Label)]) : null,
            Features = Array.ConvertAll(SchemaConverter.Features(schema), WithRange),
            MeanNorm = Math.Round(problem.MeanNorm, MeanNormDecimals),
            LabelIsNeverNegative = isRegression ? !problem.LabelMayBeNegative : null,
            Learner = CampaignJson.Name(LearnerKind.Auto),
            Pilot = problem.Pilot is { } mean ? PilotEntry.Of(mean) : null,
        };
        return file with { Form = file.SuggestedForm(pilot) };

        FeatureEntry WithRange(FeatureEntry feature) =>
            feature.Number is null ? feature : feature with { Allowed = RangeOf(feature.Column) };

        AllowedRange? RangeOf(string column) => AllowedRange.Around(pilot.Numbers(column));
    }

    /// <summary>A campaign that buys labels for items like those of a pool. It holds no item.</summary>
    public static CampaignFile ForPool(LabelPool pool, Money budget, Money price, string? question)
    {
        var schema = pool.Features?.Schema ?? new Schema([], PoolFeatures.TargetFor(pool.Classes));
        return new CampaignFile
        {
            Format = FormatName,
            Version = LatestVersion,
            Name = "Label some items",
            Budget = budget,
            MaxPrice = price,
            Arrivals = CampaignLimits.Sellers,
            OfferTimeoutSeconds = PoolEntry.UsualTimeoutSeconds,
            Questions = new() { [schema.Target.Column] = question ?? "Which label fits?" },
            Pool = new PoolEntry(),
            Label = SchemaConverter.Label(schema),
            Features = SchemaConverter.Features(schema),
            MeanNorm = Math.Round(pool.Features?.Problem.MeanNorm ?? 1, MeanNormDecimals),
            Learner = CampaignJson.Name(LearnerKind.Auto),
        };
    }

    /// <summary>
    /// Whether it has only the money settings and a protocol of release 1.0.0, and so keeps its rules.
    /// </summary>
    public bool KeepsFirstRules() =>
        this is { Version: 1, MinPrice: null, BasePay: null, Deadline: null, PointWorth: null }
        && WhenCrowded != CampaignJson.Name(CrowdingRule.Share)
        && Protocol != CampaignJson.Name(Settings.Protocol.Sealed);

    public bool HasConsent() => !string.IsNullOrWhiteSpace(Consent);

    /// <summary>
    /// Each column in the order of a record's cells, with its choices. A number, a date or a text has none.
    /// </summary>
    public IEnumerable<(string Column, string[] Choices)> ChoicesByColumn() =>
        Features
            .Select(feature => (feature.Column, feature.Categories ?? feature.Choices ?? []))
            .Append((Label.Column, [.. Label.Classes.SelectMany(entry => entry.Values)]));

    private Dictionary<string, FormEntry>? SuggestedForm(Dataset pilot)
    {
        Dictionary<string, FormEntry> form = [];
        foreach (var (column, choices) in ChoicesByColumn())
        {
            if (FormEntry.Suggest(column, choices, isSometimesBlank: pilot.HasBlankText(column)) is { } entry)
            {
                form[column] = entry;
            }
        }

        return form.Count > 0 ? form : null;
    }

    private static string DefaultName(string labelColumn)
    {
        string label = ColumnName.InWords(labelColumn);
        return label.Length <= MaxLabelLengthInName ? $"{label} study" : "Study";
    }
}
