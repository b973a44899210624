using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>How far a pool has got.</summary>
/// <param name="Items">The number of items.</param>
/// <param name="Answers">The number of answers.</param>
/// <param name="Settled">
/// The number of items that need no more answers, as the labels' column 'settled' marks them.
/// </param>
/// <param name="ToAsk">The number of items that are worth another answer. The rest are ambiguous.</param>
/// <param name="IsCurrent">False while the latest items or answers are still being weighed.</param>
/// <param name="HasModel">Whether the items have features, from which a model can learn their labels.</param>
/// <param name="Workers">Each worker, in the order of their first items.</param>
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
    private static readonly TimeSpan LongestWaitForFit = TimeSpan.FromSeconds(2);

    public static async Task<PoolDocument> ReadAsync(OpenedLabelCampaign campaign, LabelTotals totals)
    {
        int answers = totals.Balance.Answers();
        var advice = await campaign.Live.Adviser.CurrentAsync(totals, LongestWaitForFit);
        var invites = advice.Workers.Select(worker => worker.Invite);
        var references = campaign.CallerIsOperator
            ? campaign.Store.Read(db => db.ParticipantsOf(campaign.Id, invites))
            : [];
        return new PoolDocument(
            totals.Items,
            answers,
            advice.Plan?.Settled ?? 0,
            advice.Sample?.ToAsk.Length ?? advice.Plan?.ToAsk(tier: 0).Count ?? 0,
            IsCurrent: advice.HasWeighed(totals),
            HasModel: campaign.Settings.HasModel,
            [.. advice.Workers.Select(Describe)],
            advice.Answers > 0 ? advice.Inference?.EstimatedAccuracy : null
        );

        WorkerDocument Describe(LoadedWorker worker, int index) =>
            new(PoolWorker.NameOf(index + 1), worker.Answers, advice.AccuracyOf(index + 1), advice.Stops(index + 1))
            {
                Price = worker.Price,
                Seller = references.GetValueOrDefault(worker.Invite),
                Number = campaign.CallerIsOperator ? worker.Invite : null,
            };
    }
}

/// <summary>One worker of a label campaign.</summary>
/// <param name="Worker">What exports call them.</param>
/// <param name="Answers">The number of their answers.</param>
/// <param name="Accuracy">The model's guess of their chance of being right about a random item.</param>
/// <param name="Dismissed">Whether they get no more items, for being wrong too often.</param>
internal sealed record WorkerDocument(string Worker, int Answers, double Accuracy, bool Dismissed)
{
    /// <summary>Their pay for each answer.</summary>
    public Money Price { get; init; }

    /// <summary>For the operator alone: the reference that they were invited by.</summary>
    public string? Seller { get; init; }

    /// <summary>For the operator alone: their number in the roster.</summary>
    public int? Number { get; init; }
}
