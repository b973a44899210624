using System.Text.Json.Serialization;
using Emptor.Estimates;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The file of a campaign that buys records. <c>emptor init</c> writes one from a pilot table.</summary>
internal sealed record RecordCampaignFile : CampaignFile
{
    /// <summary>The version that it is written in, unless it buys a number.</summary>
    private const int WrittenVersion = 2;
    private const int MaxLabelLengthInName = 99;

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

    /// <summary>What one point less error is worth. Money is then spent only while data earns its price.</summary>
    public Money? PointWorth { get; init; }

    /// <summary>With this, the campaign is for a number: a share or a mean among its sellers.</summary>
    public StatisticEntry? Statistic { get; init; }

    /// <summary>
    /// For a number: sellers are turned away once half the width of its interval is no more than this.
    /// </summary>
    public double? Margin { get; init; }

    /// <summary>direct, commit, sealed or broker.</summary>
    public string Protocol { get; init; } = "direct";

    /// <summary>adaptive, paper, flat, naive, roth-schoenebeck or representative.</summary>
    public string Strategy { get; init; } = "adaptive";

    /// <summary>The sentence encoder for the model that is kept. The server must have been started with it.</summary>
    public EncoderEntry? Encoder { get; init; }

    /// <summary>Whether prices ignore the label.</summary>
    public bool LabelBlind { get; init; }

    /// <summary>
    /// When open offers hold much of the money: share divides it among them ahead of time. Once it is nearly all held,
    /// lower-cap makes a smaller offer, and wait asks the seller to retry.
    /// </summary>
    public string WhenCrowded { get; init; } = "lower-cap";

    /// <summary>Questions that show whether a seller reads the form. A wrong answer flags the purchase.</summary>
    [JsonPropertyOrder(Last)]
    public AttentionEntry[]? Attention { get; init; }

    /// <summary>For a regression: a label outside this range is learnt from as if it lay at the nearer end.</summary>
    [JsonPropertyOrder(Last)]
    public RangeEntry? LabelRange { get; init; }

    /// <summary>For a regression: whether no label is below zero, so that no prediction should be.</summary>
    [JsonPropertyOrder(Last)]
    public bool? LabelIsNeverNegative { get; init; }

    /// <summary>The pilot's mean features, which show early whether cheap sellers lack some kind of record.</summary>
    [JsonPropertyOrder(Last)]
    public PilotEntry? Pilot { get; init; }

    /// <summary>Labelled records that the model starts from. Sellers then see a model of them.</summary>
    [JsonPropertyOrder(Last)]
    public WarmStartEntry? WarmStart { get; init; }

    /// <summary>
    /// A campaign for records like those of a pilot table. It takes their shape and scale, and learns nothing.
    /// </summary>
    /// <param name="maxPrice">The max price.</param>
    /// <param name="arrivals">The number of sellers expected.</param>
    /// <param name="questions">The wording of the columns' questions, where the pilot's file has it.</param>
    public static RecordCampaignFile FromPilot(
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
        var file = new RecordCampaignFile
        {
            Format = FormatName,
            Version = WrittenVersion,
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

    /// <summary>The same campaign, for a number and not for a model.</summary>
    public RecordCampaignFile ForNumber(Quantity quantity) =>
        this with
        {
            Version = LatestVersion,
            Statistic = StatisticEntry.Of(quantity),
            Strategy = RepresentativeStrategy.Name,

            // An offer reserves only the price that it drew, so sharing the money would lower caps for nothing.
            WhenCrowded = CampaignJson.Name(CrowdingRule.LowerCap),
            Pilot = null,
        };

    /// <summary>
    /// Whether it has only the money settings and a protocol of release 1.0.0, and so keeps its rules.
    /// </summary>
    public bool KeepsFirstRules() =>
        this is { Version: 1, MinPrice: null, BasePay: null, Deadline: null, PointWorth: null, Statistic: null }
        && Strategy != RepresentativeStrategy.Name
        && WhenCrowded != CampaignJson.Name(CrowdingRule.Share)
        && Protocol != CampaignJson.Name(Campaigns.Protocol.Sealed);

    public override RecordSettings Check() => new(this);

    public override string Participant() => "seller";

    public override string[] AttentionWords() => Array.ConvertAll(Attention ?? [], entry => entry.Question);

    public override CampaignFile WithAttentionWords(string[] words)
    {
        return this with { Attention = Attention?.Select(Reworded).ToArray() };

        AttentionEntry Reworded(AttentionEntry entry, int index) =>
            entry with
            {
                Question = words.ElementAtOrDefault(index) ?? entry.Question,
            };
    }

    public override CampaignFile ForPreview(DateTime start, DateTime end) =>
        this with
        {
            Deadline = Deadline <= start ? end : Deadline,
        };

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
