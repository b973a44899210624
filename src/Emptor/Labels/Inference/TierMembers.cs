namespace Emptor.Labels;

/// <summary>Some workers who have answered, with numbers of their own from 0, and their answers.</summary>
internal sealed class TierMembers
{
    private readonly int?[] _memberOf;

    /// <param name="answers">The answers of all workers.</param>
    /// <param name="workers">The number of all workers.</param>
    /// <param name="classes">The number of classes.</param>
    /// <param name="belongs">Picks the members.</param>
    public TierMembers(AnswersByItem answers, int workers, int classes, Func<int, bool> belongs)
    {
        // A campaign that began without the limit may be past it. Its last workers then share one number.
        int most = Limits.WorkersFor(classes);
        _memberOf = new int?[workers];
        foreach (var (worker, count) in answers.CountByWorker(workers).Index())
        {
            if (count > 0 && belongs(worker))
            {
                Count = Math.Min(most, Count + 1);
                _memberOf[worker] = Count - 1;
            }
        }

        Answers = Count == workers ? answers : answers.OfWorkers(_memberOf);
    }

    public int Count { get; }

    public AnswersByItem Answers { get; }

    /// <summary>A worker's number among the members, if they are one.</summary>
    public int? Of(int worker) => worker < _memberOf.Length ? _memberOf[worker] : null;
}
