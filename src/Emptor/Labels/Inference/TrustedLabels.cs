namespace Emptor.Labels;

/// <summary>What is true by definition: the labels that the buyer knows, and the answers of trusted workers.</summary>
internal sealed class TrustedLabels
{
    private readonly LabelPool _pool;
    private readonly AnswersByItem _answers;

    public TrustedLabels(LabelPool pool, AnswersByItem answers, WorkerProfile[] workers)
    {
        _pool = pool;
        _answers = answers.OfWorkers(workers.Length, worker => workers[worker].IsTrusted);
        Items = [.. Enumerable.Range(0, PoolSize).Where(Has)];
    }

    public int PoolSize => _pool.Items.Count;

    /// <summary>The items that have a known label or a trusted answer.</summary>
    public int[] Items { get; }

    /// <summary>The number of items on which the trusted disagree.</summary>
    public int Disputed => Items.Count(item => _answers.LabelsFor(item).ContainsAnyExcept((byte)FirstLabelOf(item)));

    public int? KnownLabelOf(int item) => _pool.Known?[item];

    public bool Has(int item) => _pool.IsKnown(item) || _answers.CountFor(item) > 0;

    /// <summary>An item's known label, or else the one that all its trusted answers give.</summary>
    public int? LabelOf(int item)
    {
        var labels = _answers.LabelsFor(item);
        return _pool.Known?[item] ?? (labels is [var first, ..] && !labels.ContainsAnyExcept(first) ? first : null);
    }

    /// <summary>Each class's share of what is trusted of an item. A known label has it all.</summary>
    public void WriteLikelihood(int item, Span<double> likelihood)
    {
        if (_pool.Known?[item] is { } known)
        {
            likelihood.Clear();
            likelihood[known] = 1;
        }
        else
        {
            _answers.WriteVoteShares(item, likelihood);
        }
    }

    private int FirstLabelOf(int item) => _pool.Known?[item] ?? _answers.LabelsFor(item)[0];
}
