using System.Text.Json;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Pricing.Adaptive;
using Emptor.Records;
using static Emptor.Campaigns.Settings.FieldCheck;

namespace Emptor.Campaigns.Settings;

/// <summary>A campaign file that has been checked, and what follows from it. Immutable.</summary>
internal sealed class CampaignSettings
{
    /// <summary>
    /// The difference between two models tells much about the records that only one of them has. So any two models
    /// that sellers see differ by at least this many.
    /// </summary>
    public const int RecordsBetweenShownModels = 10;

    private const double MinMeanNorm = 1e-6;
    private const double MaxMeanNorm = 1e12;

    private readonly StrategyFactory _strategy;
    private Spellings? _classes;

    /// <exception cref="InputException">A setting is wrong. Its field is the exception's setting.</exception>
    public CampaignSettings(CampaignFile file)
        : this(file, encoder: null) { }

    private CampaignSettings(CampaignFile file, SentenceEncoder? encoder)
    {
        CheckVersion(file.Format, file.Version);
        Currency = Currency.Of(file.Currency);
        File = file with { PriceStep = file.PriceStep ?? Currency.Unit };
        WhenCrowded = CampaignJson.Parse<CrowdingRule>(file.WhenCrowded, "whenCrowded");
        Terms = CampaignTerms.Read(file, Currency) with { SharesFreeMoney = WhenCrowded == CrowdingRule.Share };
        Protocol = CampaignJson.Parse<Protocol>(file.Protocol, "protocol");
        Learner = file.Learner is null ? LearnerKind.Linear : CampaignJson.Parse<LearnerKind>(file.Learner, "learner");
        _strategy = ReadStrategy(file, Learner);
        Schema = ReadSchema(file);
        file.Pool?.Check(file, Schema.Target);
        Ranges = new AllowedRanges(file.Label, file.Features);
        Problem = ReadProblem(file, Schema, _strategy) with { Encoder = encoder };
        CheckEncoder(file.Encoder);
        CheckPointWorth(file.PointWorth);
        CheckLabelRange(file.LabelRange, Problem.Task);
        CheckOfferTimeout(file.OfferTimeoutSeconds);
        CheckReading(file.Reading);
        CampaignTexts.Check(file, Schema);
    }

    public CampaignFile File { get; }

    public Currency Currency { get; }

    /// <summary>The terms at the start. A top-up or a new plan changes some of them.</summary>
    public Terms Terms { get; }

    public Protocol Protocol { get; }

    public bool BuysLabels => File.Pool is not null;

    /// <exception cref="RefusalException">The campaign buys records.</exception>
    public PoolEntry Pool => File.Pool ?? throw WrongKind();

    /// <summary>Whether sellers get the pricing model, as part of their menus.</summary>
    public bool ShowsModel => Protocol != Protocol.Broker;

    /// <summary>Whether its strategy prices each record by what the model makes of it.</summary>
    public bool PricesByModel => _strategy.CanPriceByLabel;

    /// <summary>Whether its prices seek out a model's mistakes, and its purchases do not say by how much.</summary>
    public bool FavoursMistakes => PricesByModel && !_strategy.ChoosesLearner;

    public CrowdingRule WhenCrowded { get; }

    /// <summary>Whether an offer that expires, and a seller who leaves before their offer, use up no arrival.</summary>
    public bool CountsOnlyAnswers => !File.KeepsFirstRules();

    public bool HasBasePay => Terms.BasePay > Money.Zero;

    public LearnerKind Learner { get; }

    /// <summary>Whether the model that it keeps can have a kernel or trees.</summary>
    public bool ModelMayHoldRecords => Learner != LearnerKind.Linear && _strategy.ChoosesLearner;

    /// <summary>Whether its strategy can estimate the model's error.</summary>
    public bool EstimatesError => File.Strategy == "adaptive";

    /// <summary>Whether its strategy can measure what more data is worth.</summary>
    public bool CanStop => _strategy.ChoosesLearner;

    /// <summary>Whether its strategy screens the purchases for lies before it learns from them.</summary>
    public bool AllowsForLies => _strategy.ChoosesLearner;

    public Schema Schema { get; }

    public AllowedRanges Ranges { get; }

    public IReadOnlyList<AttentionEntry> Attention => File.Attention ?? [];

    public LearningProblem Problem { get; }

    public bool CanUseEncoder =>
        Schema.Layout.HasText && _strategy.ChoosesLearner && Learner is LearnerKind.Auto or LearnerKind.Kernel;

    /// <summary>Whether it names a sentence encoder and has not been given that. Its model then does without.</summary>
    public bool LacksEncoder => File.Encoder is not null && Problem.Encoder is null;

    public TimeSpan OfferTimeout => TimeSpan.FromSeconds(File.OfferTimeoutSeconds);

    /// <summary>
    /// Reads a campaign file's text. Its version is checked first, since a later one may have new fields.
    /// </summary>
    public static CampaignSettings Parse(string json)
    {
        try
        {
            var heading = CampaignJson.Read<Heading>(json);
            CheckVersion(heading.Format, heading.Version);
            return new CampaignSettings(CampaignJson.Read<CampaignFile>(json));
        }
        catch (JsonException error)
        {
            throw CampaignJson.Explain(error, "The campaign file");
        }
    }

    /// <summary>These settings with a sentence encoder, if that is the one which they name.</summary>
    public CampaignSettings With(SentenceEncoder? encoder) =>
        encoder is not null && File.Encoder == EncoderEntry.Of(encoder) ? new CampaignSettings(File, encoder) : this;

    /// <summary>How many more records the estimate of the error needs, or null if there will never be one.</summary>
    public int? RecordsNeededToEstimate(int held) =>
        EstimatesError ? Math.Max(1, ErrorEstimator.FewestRecords - held - Problem.WarmStart.Count) : null;

    /// <summary>A fresh instance of the very strategy that a simulation runs.</summary>
    public ILiveStrategy NewStrategy(Terms terms) => (ILiveStrategy)_strategy.Create(Problem, terms);

    /// <summary>A fresh instance to learn with, which has learnt from the warm start.</summary>
    /// <param name="labelled">Records to take the warm start's place.</param>
    public ILiveStrategy NewLearner(IReadOnlyList<Example>? labelled = null)
    {
        var problem = labelled is null ? Problem : Problem with { WarmStart = labelled };
        var strategy = (ILiveStrategy)_strategy.Create(problem, Terms);
        WarmStart.Teach(strategy, problem);
        return strategy;
    }

    /// <summary>For a request that only the other kind of campaign could serve.</summary>
    public RefusalException WrongKind() =>
        new(
            Refusal.WrongProtocol,
            BuysLabels
                ? "This campaign buys labels, and that is for one that buys records."
                : "This campaign buys records, and has no pool of items."
        );

    /// <exception cref="InputException">A value is absent, or not of its feature's kind.</exception>
    public FeatureVector FeaturesOf(IReadOnlyDictionary<string, string?> item) =>
        Schema.Features.Count == 0 ? default : Schema.Encoder.Features(Schema.Encoder.Cells(item, needsLabel: false));

    /// <exception cref="InputException">The label is none of the classes.</exception>
    public int RequireClass(string label, string field)
    {
        _classes ??= new Spellings(Schema.Target.Classes);
        return _classes.Find(label.Trim())
            ?? throw new InputException(
                $"The label {Phrase.Quote(label)} is not one of the classes {Phrase.List(Schema.Target.Classes)}.",
                field
            );
    }

    /// <exception cref="InputException">It is no amount, or the strategy cannot measure what data is worth.</exception>
    public void CheckPointWorth(Money? worth)
    {
        if (worth is not null)
        {
            Require(worth > Money.Zero, "pointWorth", "a positive amount");
            Require(CanStop, "pointWorth", "absent unless the strategy is adaptive or flat");
        }
    }

    private void CheckEncoder(EncoderEntry? encoder)
    {
        Require(encoder?.IsValid() != false, "encoder", "the id and the dimension that 'emptor init --encoder' writes");
        Require(
            encoder is null || CanUseEncoder,
            "encoder",
            "absent unless adaptive or flat keeps auto or kernel on free text"
        );
    }

    private static void CheckVersion(string? format, int version)
    {
        if (format != CampaignFile.FormatName)
        {
            throw new InputException(
                $"This is not a campaign file: it lacks \"format\": \"{CampaignFile.FormatName}\". "
                    + "'emptor init' writes one.",
                "format"
            );
        }

        bool isKnown = version is >= 1 and <= CampaignFile.LatestVersion;
        Require(isKnown, "version", $"from 1 to {CampaignFile.LatestVersion}. A later one needs a newer Emptor");
    }

    private static StrategyFactory ReadStrategy(CampaignFile file, LearnerKind learner)
    {
        var withBudget = Strategies.All(file.LabelBlind, learner).Where(strategy => !strategy.HasNoBudget);
        return Choose(file.Strategy, "strategy", [.. withBudget.Select(strategy => (strategy.Name, strategy))]);
    }

    private static Schema ReadSchema(CampaignFile file)
    {
        var schema = new SchemaConverter("The campaign file is wrong").Read(
            file.Label,
            file.Features,
            needsFeatures: file.Pool is null
        );
        bool hasReservedName = schema.Encoder.Columns.Any(IsReservedName);
        Require(!hasReservedName, "features", "free of names that start with emptor_, which exports use");
        return schema;
    }

    private static bool IsReservedName(string column) =>
        column.StartsWith("emptor_", StringComparison.OrdinalIgnoreCase);

    private static LearningProblem ReadProblem(CampaignFile file, Schema schema, StrategyFactory strategy)
    {
        Require(file.MeanNorm is >= MinMeanNorm and <= MaxMeanNorm, "meanNorm", "a positive number");
        var problem = LearningProblem.From(schema, []) with
        {
            MeanNorm = file.MeanNorm,
            Goal = ReadGoal(file.Goal, schema, strategy),
            Pilot = ReadPilot(file.Pilot, schema),
            LabelMayBeNegative = file.LabelIsNeverNegative != true,
            WarmStart = file.WarmStart?.Encode(schema) ?? [],
        };

        long weights = (long)problem.Dimension * problem.Outputs;
        string expected = $"few enough for a model of {Phrase.Count(CampaignLimits.Weights)} weights";
        Require(weights <= CampaignLimits.Weights, "features", expected);
        return problem;
    }

    private static Goal ReadGoal(string? name, Schema schema, StrategyFactory strategy)
    {
        var goal = name is null ? Goal.Error : CampaignJson.Parse<Goal>(name, "goal");
        if (goal != Goal.Error)
        {
            Require(schema.Target.Task != TaskKind.Regression, "goal", "error when the label is a number");
            Require(strategy.ChoosesLearner, "goal", "error unless the strategy is adaptive or flat");
        }

        return goal;
    }

    private static PilotMean? ReadPilot(PilotEntry? pilot, Schema schema)
    {
        if (pilot is null)
        {
            return null;
        }

        bool isValid = pilot.Rows > 0 && pilot.Means.All(float.IsFinite);
        Require(isValid, "pilot", "a positive number of rows, and finite means");

        // If the features were edited, the means no longer match them and would mislead.
        bool matchesFeatures = pilot.Means.Length == schema.Dimension;
        return matchesFeatures ? new PilotMean(pilot.Rows, () => pilot.Means) : null;
    }

    private static void CheckLabelRange(RangeEntry? range, TaskKind task)
    {
        bool isValid = task == TaskKind.Regression ? range?.Min < range?.Max : range is null;
        Require(isValid, "labelRange", "a min below a max for a regression, and absent otherwise");
    }

    private static void CheckOfferTimeout(int seconds)
    {
        bool isInRange = seconds is >= 1 and <= CampaignLimits.LongestTimeoutSeconds;
        Require(isInRange, "offerTimeoutSeconds", "from one second to 30 days");
    }

    /// <summary>The serializer lets nulls into a collection, whatever its type says.</summary>
    private static void CheckReading(IReadOnlyDictionary<string, string[]>? reading)
    {
        foreach (string[]? texts in reading?.Values ?? [])
        {
            bool isComplete = texts is not null && texts.All(text => text is not null);
            Require(isComplete, "reading", "a list of texts for each setting");
        }
    }

    private sealed record Heading(string? Format = null, int Version = 0);
}
