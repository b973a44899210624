namespace Emptor.Labels;

/// <summary>
/// What is true by definition: the labels that the buyer knows or has corrected, and the answers of trusted workers.
/// </summary>
internal sealed class TrustedLabels
{
    private readonly LabelPool _pool;
    private readonly AnswersByItem _answers;
    private readonly PoolEdits _edits;

    public TrustedLabels(LabelPool pool, AnswersByItem answers, WorkerProfile[] workers, PoolEdits? edits = null)
    {
        (_pool, _edits) = (pool, edits ?? PoolEdits.None);
        _answers = answers.OfWorkers(workers.Length, worker => workers[worker].IsTrusted);
        Items = [.. Enumerable.Range(0, PoolSize).Where(Has)];
    }

    public int PoolSize => _pool.Items.Count;

    /// <summary>The items that have a known label or a trusted answer.</summary>
    public int[] Items { get; }

    /// <summary>The number of items on which the trusted disagree.</summary>
    public int Disputed => Items.Count(item => _answers.LabelsFor(item).ContainsAnyExcept((byte)FirstLabelOf(item)));

    /// <summary>The buyer's own word on an item.</summary>
    public int? KnownLabelOf(int item) =>
        _edits.Corrections.Count > 0 && _edits.Corrections.TryGetValue(item, out int label)
            ? label
            : _pool.Known?[item];

    public bool IsErased(int item) => _edits.Erased.Count > 0 && _edits.Erased.Contains(item);

    public bool Has(int item) => KnownLabelOf(item) is not null || _answers.CountFor(item) > 0;

    /// <summary>An item's known label, or else the one that all its trusted answers give.</summary>
    public int? LabelOf(int item)
    {
        var labels = _answers.LabelsFor(item);
        return KnownLabelOf(item) ?? (labels is [var first, ..] && !labels.ContainsAnyExcept(first) ? first : null);
    }

    /// <summary>Each class's share of what is trusted of an item. A known label has it all.</summary>
    public void WriteLikelihood(int item, Span<double> likelihood)
    {
        if (KnownLabelOf(item) is { } known)
        {
            likelihood.Clear();
            likelihood[known] = 1;
        }
        else
        {
            _answers.WriteVoteShares(item, likelihood);
        }
    }

    private int FirstLabelOf(int item) => KnownLabelOf(item) ?? _answers.LabelsFor(item)[0];
}
