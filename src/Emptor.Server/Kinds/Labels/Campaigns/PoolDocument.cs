using Emptor.Campaigns.Kinds.Labels;
using Emptor.Estimates;
using Emptor.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>How far a pool has got.</summary>
/// <param name="Items">The number of items.</param>
/// <param name="Answers">The number of answers that the budget has paid for.</param>
/// <param name="Settled">
/// The number of items that need no more answers, as the labels' column 'settled' marks them.
/// </param>
/// <param name="ToAsk">The number of items that are worth another answer. The rest are ambiguous.</param>
/// <param name="IsCurrent">False while the latest items or answers are still being weighed.</param>
/// <param name="HasModel">Whether the items have features, from which a model can learn their labels.</param>
/// <param name="Workers">Each worker, in the order of their first items or imports.</param>
/// <param name="EstimatedAccuracy">
/// The model's own guess of the share of the labels that are right. It is no measurement, and can be far off.
/// </param>
internal sealed record PoolDocument(
    int Items,
    int Answers,
    int Settled,
    int ToAsk,
    bool IsCurrent,
    bool HasModel,
    WorkerDocument[] Workers,
    double? EstimatedAccuracy = null
)
{
    public static readonly TimeSpan LongestWaitForFit = TimeSpan.FromSeconds(2);

    /// <summary>The number of answers that were got elsewhere.</summary>
    public int Imported { get; init; }

    /// <summary>
    /// The share of the labels that are right, by the spot check. It is absent until that has an answer.
    /// </summary>
    public AccuracyDocument? MeasuredAccuracy { get; init; }

    /// <summary>Each class's true share of the items, by the same check.</summary>
    public ClassShareDocument[]? ClassShares { get; init; }

    /// <summary>How far the spot check has got, once one has been drawn.</summary>
    public SpotCheckDocument? SpotCheck { get; init; }

    public static async Task<PoolDocument> ReadAsync(OpenedLabelCampaign campaign)
    {
        var totals = campaign.ReadTotals();
        return Of(campaign, totals, await campaign.Live.Adviser.CurrentAsync(totals, LongestWaitForFit));
    }

    public static PoolDocument Of(OpenedLabelCampaign campaign, LabelTotals totals, PoolAdvice advice)
    {
        var labels = advice.Labels;
        var inference = labels?.Inference;
        var workers = WorkerDocument.AllOf(campaign, advice);
        return new PoolDocument(
            totals.Items - totals.ErasedItems,
            totals.Balance.Answers(),
            Settled: labels?.Fit.Items.Count(labels.IsSettled) ?? 0,
            ToAsk: labels?.CountToAsk(campaign.Settings, campaign.Settings.Tiers) ?? 0,
            IsCurrent: advice.HasWeighed(totals),
            HasModel: campaign.Settings.HasModel,
            workers,
            advice.Contents.Answers.Length > 0 ? inference?.EstimatedAccuracy : null
        )
        {
            Imported = workers.Where(worker => worker.Tier is null).Sum(worker => worker.Answers),
            MeasuredAccuracy = AccuracyDocument.Of(inference?.MeasuredAccuracy),
            ClassShares = inference?.ClassShares?.Zip(campaign.Classes, ClassShareDocument.Of).ToArray(),
            SpotCheck = labels is { Check.IsDrawn: true } ? SpotCheckDocument.Of(labels.Check) : null,
        };
    }
}

/// <summary>The share of some labels or answers that are right, as a spot check has measured it.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Low">The low end of its 95% interval.</param>
/// <param name="High">The high end.</param>
/// <param name="Checked">The number of items that were checked.</param>
internal sealed record AccuracyDocument(double Estimate, double Low, double High, int Checked)
{
    public static AccuracyDocument? Of(MeasuredAccuracy? measured) =>
        measured is null ? null : new(measured.Estimate, measured.Low, measured.High, measured.Checked);
}

/// <summary>One class's share of the items, with its 95% interval.</summary>
internal sealed record ClassShareDocument(
    string Class,
    double? Estimate = null,
    double? Low = null,
    double? High = null
)
{
    public static ClassShareDocument Of(Statistic share, string name) =>
        new(name, share.Estimate, share.Low, share.High);
}

/// <summary>The random items that measure the accuracy.</summary>
/// <param name="Drawn">Their number.</param>
/// <param name="Checked">The number that have their true label.</param>
/// <param name="Open">The number that still wait for it.</param>
/// <param name="IsOutOfDate">
/// Whether many items have been added or got trusted labels since. The intervals still hold, but are wide.
/// </param>
internal sealed record SpotCheckDocument(int Drawn, int Checked, int Open, bool IsOutOfDate)
{
    /// <summary>From the spot check's own routes: the open items, in the order in which to label them.</summary>
    public ItemDocument[]? Items { get; init; }

    public static SpotCheckDocument Of(LiveCheck? check) =>
        new(check?.Items.Length ?? 0, check?.Checked ?? 0, check?.Open.Length ?? 0, check?.IsOutOfDate ?? false);

    /// <summary>The check with its first few open items. They show no label, which would sway whoever checks.</summary>
    public static SpotCheckDocument WithItems(OpenedLabelCampaign campaign, PoolAdvice advice, int most) =>
        Of(advice.Labels?.Check) with
        {
            Items = [.. (advice.Labels?.Check.Open ?? []).Take(most).Select(item => ItemDocument.Of(campaign, item))],
        };
}
