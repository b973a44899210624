using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>All that a pool's stored events come to, as they stood at one commit. Immutable.</summary>
/// <param name="Workers">The invited and the imported, in the order in which they first appear.</param>
/// <param name="Answers">The answers that have not been erased, in the order in which they came.</param>
/// <param name="Edits">The operator's corrections and erasures.</param>
/// <param name="Draw">The latest spot check.</param>
internal sealed record PoolContents(LoadedWorker[] Workers, PoolAnswer[] Answers, PoolEdits Edits, PoolDraw Draw)
{
    /// <summary>The number of the pool's events.</summary>
    public required int Events { get; init; }

    /// <inheritdoc cref="LabelTotals.News" />
    public required int News { get; init; }

    /// <inheritdoc cref="LabelTotals.Revisions" />
    public required int Revisions { get; init; }

    /// <summary>What all the answers have cost, without their fees.</summary>
    public required Money Spent { get; init; }

    /// <summary>
    /// The answers that labels are made from. Those of the spot check must teach nothing to what they score.
    /// </summary>
    /// <param name="upTo">Leaves out those that came once more than this had been spent.</param>
    public AnswerLog ToLog(Money upTo)
    {
        var log = new AnswerLog();
        foreach (var answer in Answers)
        {
            if (!Draw.Has(answer) && answer.SpentByThen <= upTo)
            {
                log.Add(answer.Item, answer.Worker, answer.Label, answer.Confidence);
            }
        }

        return log;
    }

    /// <summary>The place of the worker whom exports call by a name.</summary>
    /// <exception cref="RefusalException">There is none.</exception>
    public int RequireWorker(string name) =>
        Array.FindIndex(Workers, worker => worker.Name == name.Trim()) is >= 0 and var place
            ? place
            : throw new RefusalException(
                Refusal.NotFound,
                $"The exports have no worker {Phrase.Quote(name)}. "
                    + $"They have {(Workers is [] ? "none" : Phrase.List(Workers.Select(worker => worker.Name)))}."
            );

    /// <summary>Each worker's profile, and then one for whoever comes next in each tier.</summary>
    public WorkerProfile[] Profiles(IEnumerable<TierEntry> tiers) =>
        [
            .. Workers.Select(worker => new WorkerProfile(worker.Price.ToDouble(), worker.IsTrusted, worker.IsDismissed)
            {
                IsReinstated = worker.IsReinstated,
            }),
            .. tiers.Select(tier => new WorkerProfile(tier.Price.ToDouble(), tier.Trusted)),
        ];
}

/// <summary>A worker, as far as the stored events tell.</summary>
/// <param name="Invite">Their invite, which is below 0 if they were imported.</param>
/// <param name="Name">What exports call them. Of an invited worker, it says nothing of who they are.</param>
/// <param name="Tier">Their tier, or null if they were imported.</param>
/// <param name="Price">What an answer of theirs costs, here or elsewhere.</param>
/// <param name="IsTrusted">Whether their answers are taken as true.</param>
internal sealed record LoadedWorker(int Invite, string Name, TierEntry? Tier, Money Price, bool IsTrusted)
{
    private const string Prefix = "worker-";

    /// <summary>The number of answers that the budget has paid them for, which an erasure leaves as it is.</summary>
    public int PaidAnswers { get; init; }

    public bool IsDismissed { get; init; }

    public bool IsReinstated { get; init; }

    /// <summary>The name of the invited worker with a number.</summary>
    public static string NameOf(int number) => Prefix + Phrase.Number(number);

    /// <summary>
    /// The name of an imported worker. Another campaign's export must not take those of this one's workers.
    /// </summary>
    public static string NameOfImported(string given) =>
        given.StartsWith(Prefix, StringComparison.Ordinal) && given[Prefix.Length..].All(char.IsAsciiDigit)
            ? $"imported-{given}"
            : given;
}

/// <summary>One answer, as it stands after any change.</summary>
/// <param name="Item">The item's number.</param>
/// <param name="Worker">The worker's place among <see cref="PoolContents.Workers" />.</param>
/// <param name="Label">The class.</param>
/// <param name="Event">The number of the pool's event that first gave it.</param>
/// <param name="SpentByThen">What answers had cost by then, this one among them.</param>
internal readonly record struct PoolAnswer(int Item, int Worker, int Label, int Event, Money SpentByThen)
{
    public double? Confidence { get; init; }

    /// <summary>How long it took, unless it was imported.</summary>
    public float? Seconds { get; init; }

    /// <summary>The number of the spot check that it is for, or 0.</summary>
    public int SpotCheck { get; init; }
}

/// <summary>What is stored of a spot check.</summary>
/// <param name="Number">Its place among the campaign's, from 1. It is 0 before the first.</param>
/// <param name="PoolSize">The number of items that the pool had when it began.</param>
/// <param name="Items">Its items, in the order of their drawing.</param>
/// <param name="Labels">The true labels that they have got.</param>
/// <param name="TrustedSince">
/// The items that have got their first trusted label, outside the check, since it began.
/// </param>
internal sealed record PoolDraw(int Number, int PoolSize, int[] Items, Dictionary<int, int> Labels, int[] TrustedSince)
{
    /// <summary>The number of items that it was first drawn from, less one for each erasure since.</summary>
    public required int Population { get; init; }

    public bool Has(PoolAnswer answer) => Number > 0 && answer.SpotCheck == Number;
}
