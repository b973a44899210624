using Emptor.Estimates;
using Emptor.Pricing.Adaptive;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A record campaign's file that has been checked, and what follows from it. Immutable.</summary>
internal sealed class RecordSettings : CampaignSettings
{
    /// <summary>
    /// The difference between two models tells much about the records that only one of them has. So any two models
    /// that sellers see differ by at least this many.
    /// </summary>
    public const int RecordsBetweenShownModels = 10;

    public const string Kind = "records";

    /// <exception cref="InputException">A setting is wrong. Its field is the exception's setting.</exception>
    public RecordSettings(RecordCampaignFile file, SentenceEncoder? encoder = null)
        : base(Kind, file, (file.Strategy, file.LabelBlind), needsFeatures: file.Statistic is null)
    {
        WhenCrowded = CampaignJson.Parse<CrowdingRule>(file.WhenCrowded, "whenCrowded");
        Terms = CampaignTerms.Checked(ReadTerms(), Currency);
        Protocol = CampaignJson.Parse<Protocol>(file.Protocol, "protocol");
        Problem = Problem with
        {
            Pilot = ReadPilot(file.Pilot, Schema),
            LabelMayBeNegative = file.LabelIsNeverNegative != true,
            WarmStart = file.WarmStart?.Encode(Schema) ?? [],
            Encoder = encoder,
        };
        Quantity = file.Statistic?.ToQuantity();
        CheckQuantity();
        CheckMargin(file.Margin);
        CheckEncoder(file.Encoder);
        CheckPointWorth(file.PointWorth);
        CheckLabelRange(file.LabelRange, Problem.Task);
        CampaignTexts.Check(file, Schema, otherColumns: []);
        AttentionEntry.Check(file.Attention ?? []);
    }

    public override RecordCampaignFile File => (RecordCampaignFile)base.File;

    public override Terms Terms { get; }

    public override bool PlansArrivals => true;

    public Protocol Protocol { get; }

    /// <summary>The number that it buys, or null if it is for a model.</summary>
    public Quantity? Quantity { get; }

    /// <summary>Whether sellers get the pricing model, as part of their menus.</summary>
    public bool ShowsModel => Protocol != Protocol.Broker;

    /// <summary>Whether its strategy prices each record by what the model makes of it.</summary>
    public bool PricesByModel => Strategy.CanPriceByLabel;

    /// <summary>Whether its prices seek out a model's mistakes, and its purchases do not say by how much.</summary>
    public bool FavoursMistakes => PricesByModel && !Strategy.ChoosesLearner;

    public CrowdingRule WhenCrowded { get; }

    /// <summary>Whether an offer that expires, and a seller who leaves before their offer, use up no arrival.</summary>
    public bool CountsOnlyAnswers => !File.KeepsFirstRules();

    /// <summary>Whether the model that it keeps can have a kernel or trees.</summary>
    public bool ModelMayHoldRecords => Learner != LearnerKind.Linear && Strategy.ChoosesLearner;

    /// <summary>Whether its strategy can estimate the model's error.</summary>
    public bool EstimatesError => File.Strategy == "adaptive";

    /// <summary>Whether its strategy can measure what more data is worth.</summary>
    public bool CanStop => Strategy.ChoosesLearner && Quantity is null;

    /// <summary>Whether its strategy screens the purchases for lies before it learns from them.</summary>
    public bool AllowsForLies => Strategy.ChoosesLearner;

    public IReadOnlyList<AttentionEntry> Attention => File.Attention ?? [];

    public bool CanUseEncoder =>
        Schema.Layout.HasText && Strategy.ChoosesLearner && Learner is LearnerKind.Auto or LearnerKind.Kernel;

    public override bool LacksEncoder => File.Encoder is not null && Problem.Encoder is null;

    public override RecordSettings With(SentenceEncoder? encoder) =>
        encoder is not null && File.Encoder == EncoderEntry.Of(encoder) ? new RecordSettings(File, encoder) : this;

    /// <summary>How many more records the estimate of the error needs, or null if there will never be one.</summary>
    public int? RecordsNeededToEstimate(int held) =>
        EstimatesError ? Math.Max(1, ErrorEstimator.FewestRecords - held - Problem.WarmStart.Count) : null;

    /// <summary>A fresh instance of the very strategy that a simulation runs.</summary>
    public ILiveStrategy NewStrategy(Terms terms) => (ILiveStrategy)Strategy.Create(Problem, terms);

    /// <exception cref="InputException">It is no amount, or the strategy cannot measure what data is worth.</exception>
    public void CheckPointWorth(Money? worth)
    {
        if (worth is not null)
        {
            Require(worth > Money.Zero, "pointWorth", "a positive amount");
            Require(CanStop, "pointWorth", "absent unless the campaign is for a model, under adaptive or flat");
        }
    }

    /// <exception cref="InputException">It is out of range, or the campaign buys no number.</exception>
    public void CheckMargin(double? margin)
    {
        Require(margin is null || Quantity is not null, "margin", "absent unless the campaign buys a number");
        Quantity?.CheckMargin(margin);
    }

    private void CheckQuantity()
    {
        if (Quantity is null)
        {
            return;
        }

        string expected = $"one whose prices ignore the record, such as {RepresentativeStrategy.Name}, for a number";
        Require(!PricesByModel, "strategy", expected);
        Require(File.WarmStart is null, "warmStart", "absent, since a number is estimated from purchases alone");
        try
        {
            Quantity.Read(RecordTable.Of(Schema, []));
        }
        catch (InputException error)
        {
            throw new InputException($"'statistic' must fit the columns. {error.Message}", "statistic");
        }
    }

    private Terms ReadTerms() =>
        CampaignTerms.Read(File, Currency, File.Arrivals, File.MaxPrice, "maxPrice") with
        {
            MinPrice = File.MinPrice ?? Money.Zero,
            BasePay = File.BasePay ?? Money.Zero,
            PointWorth = File.PointWorth,
            Margin = File.Margin,
            HasDeadline = File.Deadline is not null,
            EveryOfferCanPay = !File.KeepsFirstRules(),
            SharesFreeMoney = WhenCrowded == CrowdingRule.Share,
        };

    private void CheckEncoder(EncoderEntry? encoder)
    {
        Require(encoder?.IsValid() != false, "encoder", "the id and the dimension that 'emptor init --encoder' writes");
        Require(
            encoder is null || CanUseEncoder,
            "encoder",
            "absent unless adaptive or flat keeps auto or kernel on free text"
        );
    }

    private static PilotMean? ReadPilot(PilotEntry? pilot, Schema schema)
    {
        if (pilot is null)
        {
            return null;
        }

        pilot.Check();

        // If the features were edited, the means no longer match them and would mislead.
        bool matchesFeatures = pilot.Means.Length == schema.Dimension;
        return matchesFeatures ? new PilotMean(pilot.Rows, () => pilot.Means) : null;
    }

    private static void CheckLabelRange(RangeEntry? range, TaskKind task)
    {
        bool isValid = task == TaskKind.Regression ? range?.Min < range?.Max : range is null;
        Require(isValid, "labelRange", "a min below a max for a regression, and absent otherwise");
    }
}
