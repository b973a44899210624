using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>One worker of a label campaign.</summary>
/// <param name="Worker">What exports call them.</param>
/// <param name="Answers">The number of their answers that have not been erased.</param>
/// <param name="Accuracy">The model's guess of their chance of being right about a random item.</param>
/// <param name="Dismissed">Whether they get no more items, and their answers count for nothing.</param>
internal sealed record WorkerDocument(string Worker, int Answers, double Accuracy, bool Dismissed)
{
    /// <summary>What an answer of theirs costs. If they were imported, it is only what it cost elsewhere.</summary>
    public Money Price { get; init; }

    /// <summary>Their tier. It is absent if their answers were imported.</summary>
    public string? Tier { get; init; }

    /// <summary>Whether their answers are taken as true.</summary>
    public bool Trusted { get; init; }

    /// <summary>What their answers have cost the budget, without fees.</summary>
    public Money Cost { get; init; }

    /// <summary>The share of their answers that are right, if the spot check can tell.</summary>
    public AccuracyDocument? MeasuredAccuracy { get; init; }

    /// <summary>Why they were stopped, if they were.</summary>
    public string? Reason { get; init; }

    /// <summary>For the operator alone: the reference that they were invited by.</summary>
    public string? Seller { get; init; }

    /// <summary>For the operator alone: their number in the roster.</summary>
    public int? Number { get; init; }

    /// <summary>Every worker, each in their place.</summary>
    public static WorkerDocument[] AllOf(OpenedLabelCampaign campaign, PoolAdvice advice)
    {
        if (advice.Labels is not { } labels)
        {
            return [];
        }

        var (workers, answers) = (advice.Contents.Workers, advice.Contents.Answers);
        var invites = workers.Select(worker => worker.Invite).Where(invite => invite > 0);
        var references = campaign.CallerIsOperator
            ? campaign.Store.Read(db => db.ParticipantsOf(campaign.Id, invites))
            : [];
        var counts = answers.CountBy(answer => answer.Worker).ToDictionary();
        var ofTheStopped = answers.Where(answer => advice.Stops(answer.Worker)).ToLookup(answer => answer.Worker);
        return [.. workers.Select(Describe)];

        WorkerDocument Describe(LoadedWorker worker, int place)
        {
            var quality = labels.Inference.Workers[place];
            return new(worker.Name, counts.GetValueOrDefault(place), quality.Accuracy, advice.Stops(place))
            {
                Price = worker.Price,
                Tier = worker.Tier?.Name,
                Trusted = worker.IsTrusted,
                Cost = worker.Price.Times(worker.PaidAnswers),
                MeasuredAccuracy = AccuracyDocument.Of(quality.MeasuredAccuracy),
                Reason = advice.Stops(place) ? WhyStopped([.. ofTheStopped[place]], labels) : null,
                Seller = references.GetValueOrDefault(worker.Invite),
                Number = references.ContainsKey(worker.Invite) ? worker.Invite : null,
            };
        }
    }

    /// <summary>Their answers have no part in the labels, so they can be held against those.</summary>
    private static string WhyStopped(PoolAnswer[] answers, PoolLabels labels)
    {
        if (answers.Length == 0)
        {
            return "Their answers were too often wrong, and have been erased since.";
        }

        var compared = Array.FindAll(answers, answer => labels.HasEvidence(answer.Item));
        int agreed = compared.Count(answer => answer.Label == labels.Inference.LabelOf(answer.Item));
        var (favourite, times) = answers.CountBy(answer => answer.Label).MaxBy(label => label.Value);
        return $"Of their {Phrase.Count(answers.Length, "answer")}, "
            + $"{Phrase.Count(compared.Length)} can be compared with "
            + $"other workers' or with trusted labels, and {Phrase.Count(agreed)} of those agree. "
            + $"Their commonest answer is {Phrase.Quote(labels.Fit.Pool.Classes[favourite])}, "
            + $"given {Phrase.Count(times, "time")}.";
    }
}
