using System.Text.Json;
using System.Text.Json.Serialization;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Learning;
using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>The study that a simulation's headline is about, as <c>emptor init --plan</c> takes it over.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record StudyPlan(
    Money Budget,
    int Arrivals,
    BillTerms Terms,
    string Strategy,
    LearnerKind Learner,
    Goal Goal,
    bool LabelBlind,
    DatasetOptions Columns
)
{
    /// <summary>The number of rows that it started from. A campaign has such rows only if it is asked to.</summary>
    public int? WarmStartRows { get; init; }

    /// <summary>True if it was paced to a deadline, whose time a simulation does not know.</summary>
    public bool? HasDeadline { get; init; }

    /// <summary>The columns of free text that it learnt from.</summary>
    public string[]? Text { get; init; }

    /// <summary>True if it had a sentence encoder. A campaign has one only if it is given the file.</summary>
    public bool? HasEncoder { get; init; }

    /// <summary>The number that it buys, if it is not for a model.</summary>
    public StatisticEntry? Statistic { get; init; }

    /// <summary>The margin of error that it was planned for, or that it stopped at.</summary>
    public double? Margin { get; init; }

    /// <summary>Null if the headline's strategy has no budget, or did not reach the margin with any.</summary>
    public static StudyPlan? Of(NumberSummary summary, DatasetOptions columns)
    {
        var (headline, options) = (summary.Headline, summary.Options);
        if (summary.StrategyOf(headline).HasNoBudget || summary.Reached is [false, ..])
        {
            return null;
        }

        return new(
            headline.Budget,
            headline.Arrivals,
            TermsOf(options),
            headline.Strategy,
            LearnerKind.Auto,
            Goal.Error,
            LabelBlind: false,
            Asked(columns)
        )
        {
            HasDeadline = options.HasDeadline ? true : null,
            Statistic = StatisticEntry.Of(summary.Study.Quantity),
            Margin = options.Margin,
        };
    }

    /// <summary>Null if the headline's strategy has no budget.</summary>
    public static StudyPlan? Of(SimulationSummary summary, LearnerKind learner, bool labelBlind, DatasetOptions columns)
    {
        var (headline, options) = (summary.Headline, summary.Options);
        if (summary.HasNoBudget(headline))
        {
            return null;
        }

        string[] texts = [.. headline.Model.Schema.Features.OfType<TextFeature>().Select(text => text.Name)];
        return new(
            headline.Budget,
            summary.Recruits,
            TermsOf(options),
            headline.Strategy,
            learner,
            options.Goal,
            labelBlind,
            Asked(columns)
        )
        {
            WarmStartRows = options.WarmStartRows > 0 ? options.WarmStartRows : null,
            HasDeadline = options.HasDeadline ? true : null,
            Text = texts.Length > 0 ? texts : null,
            HasEncoder = options.Encoder is null ? null : true,
        };
    }

    /// <exception cref="InputException">The file is not the JSON of a simulation.</exception>
    public static StudyPlan Read(InputFile file)
    {
        StudyPlan? plan;
        try
        {
            plan = CampaignJson.Read<Simulated>(TextFile.ReadAll(file)).Plan;
        }
        catch (JsonException error)
        {
            throw new InputException(CampaignJson.Explain(error, file.Name).Message, "plan");
        }

        // The serializer lets nulls into a collection, whatever its type says.
        var names = plan
            ?.Columns.Positive.Concat(plan.Columns.Negative)
            .Concat(plan.Columns.Ignore)
            .Concat(plan.Text ?? []);
        return plan is not null && names?.All(name => name is not null) == true
            ? plan
            : throw new InputException(
                $"{file.Name} has no plan. 'emptor simulate --json' prints one, if it finds a budget.",
                "plan"
            );
    }

    private static BillTerms TermsOf(SimulationOptions options) =>
        new(
            options.MaxPrice,
            UnlessZero(options.MinPrice),
            options.PriceStep,
            UnlessZero(options.BasePay),
            options.FeeRate > 0 ? options.FeeRate : null,
            UnlessZero(options.FeeFixed),
            options.PointWorth
        );

    /// <summary>Real sellers name their own cost, so the column that stood in for it is no question.</summary>
    private static DatasetOptions Asked(DatasetOptions columns) =>
        columns with
        {
            Ignore = [.. columns.Ignore.Append(columns.CostColumn).OfType<string>()],
            CostColumn = null,
        };

    private static Money? UnlessZero(Money amount) => amount == Money.Zero ? null : amount;

    private sealed record Simulated(StudyPlan? Plan = null);
}
