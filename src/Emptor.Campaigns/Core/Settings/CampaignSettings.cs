using System.Text.Json;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns;

/// <summary>A campaign file that has been checked, and what follows from it for every kind. Immutable.</summary>
internal abstract class CampaignSettings
{
    private const double MinMeanNorm = 1e-6;
    private const double MaxMeanNorm = 1e12;

    /// <exception cref="InputException">A setting is wrong. Its field is the exception's setting.</exception>
    protected CampaignSettings(string buys, CampaignFile file, (string Name, bool IsBlind) strategy, bool needsFeatures)
    {
        Buys = buys;
        CheckVersion(file.Format, file.Version);
        RefuseOtherKindsFields(file);
        Currency = Currency.Of(file.Currency);
        File = file with { PriceStep = file.PriceStep ?? Currency.Unit, OfOtherKinds = null };
        Learner = file.Learner is null ? LearnerKind.Linear : CampaignJson.Parse<LearnerKind>(file.Learner, "learner");
        var withBudget = Strategies.All(strategy.IsBlind, Learner).Where(one => !one.HasNoBudget);
        Strategy = Choose(strategy.Name, "strategy", [.. withBudget.Select(one => (one.Name, one))]);
        Schema = new SchemaConverter("The campaign file is wrong").Read(file.Label, file.Features, needsFeatures);
        bool hasReservedName = Schema.Encoder.Columns.Any(IsReservedName);
        Require(!hasReservedName, "features", "free of names that start with emptor_, which exports use");
        Ranges = new AllowedRanges(file.Label, file.Features);
        Problem = ReadProblem(file);
        CheckOfferTimeout(file.OfferTimeoutSeconds);
        CheckReading(file.Reading);
    }

    /// <summary>What the campaign buys, which is the name of its kind.</summary>
    public string Buys { get; }

    public virtual CampaignFile File { get; }

    public Currency Currency { get; }

    /// <summary>The terms at the start. A top-up or a new plan changes some of them.</summary>
    public abstract Terms Terms { get; }

    public bool HasBasePay => Terms.BasePay > Money.Zero;

    /// <summary>Whether its budget is paced over a number of arrivals, which a top-up can raise.</summary>
    public virtual bool PlansArrivals => false;

    public TimeSpan OfferTimeout => TimeSpan.FromSeconds(File.OfferTimeoutSeconds);

    public LearnerKind Learner { get; }

    public Schema Schema { get; }

    /// <summary>Whether it has columns that a model could predict from. A number or a pool may have none.</summary>
    public bool HasModel => Schema.Features.Count > 0;

    public AllowedRanges Ranges { get; }

    public LearningProblem Problem { get; protected init; }

    /// <summary>Whether it names a sentence encoder and has not been given that. Its model then does without.</summary>
    public virtual bool LacksEncoder => false;

    protected StrategyFactory Strategy { get; }

    /// <exception cref="InputException">The file is no campaign file, or is from a later Emptor.</exception>
    public static void CheckVersion(string? format, int version)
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

    /// <summary>These settings with a sentence encoder, if that is the one which they name.</summary>
    public virtual CampaignSettings With(SentenceEncoder? encoder) => this;

    /// <summary>A fresh instance to learn with, which has learnt from the warm start.</summary>
    /// <param name="labelled">Examples to take the warm start's place.</param>
    public ILiveStrategy NewLearner(IReadOnlyList<Example>? labelled = null)
    {
        var problem = labelled is null ? Problem : Problem with { WarmStart = labelled };
        var strategy = (ILiveStrategy)Strategy.Create(problem, Terms);
        WarmStart.Teach(strategy, problem);
        return strategy;
    }

    /// <summary>A null says nothing, and generated clients send one for each field of another kind.</summary>
    private void RefuseOtherKindsFields(CampaignFile file)
    {
        if (file.OfOtherKinds?.FirstOrDefault(entry => entry.Value.ValueKind != JsonValueKind.Null).Key is { } field)
        {
            throw new InputException($"{Phrase.Quote(field)} does not apply to a campaign that buys {Buys}.", field);
        }
    }

    private LearningProblem ReadProblem(CampaignFile file)
    {
        Require(file.MeanNorm is >= MinMeanNorm and <= MaxMeanNorm, "meanNorm", "a positive number");
        var goal = ReadGoal(file.Goal, Schema, Strategy);
        var problem = LearningProblem.From(Schema, []) with { MeanNorm = file.MeanNorm, Goal = goal };

        long weights = (long)problem.Dimension * problem.Outputs;
        string expected = $"few enough for a model of {Phrase.Count(CampaignLimits.Weights)} weights";
        Require(weights <= CampaignLimits.Weights, "features", expected);
        return problem;
    }

    private static bool IsReservedName(string column) =>
        column.StartsWith("emptor_", StringComparison.OrdinalIgnoreCase);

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
}
