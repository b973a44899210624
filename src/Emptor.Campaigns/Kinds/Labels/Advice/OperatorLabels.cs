namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The labels that the operator has given: corrections, and answers to the latest spot check.</summary>
internal sealed class OperatorLabels
{
    private readonly Dictionary<int, Given> _corrections = [];
    private readonly Dictionary<int, Given> _checks = [];

    /// <summary>Each corrected item's label, and the number of the event that first gave it one.</summary>
    public IReadOnlyDictionary<int, Given> Corrections => _corrections;

    public IReadOnlyDictionary<int, Given> Checks => _checks;

    /// <param name="item">The item's number.</param>
    /// <param name="given">Its label.</param>
    /// <param name="isCheck">
    /// Whether it is for the spot check. An item that has a label already stays what it was.
    /// </param>
    public void Add(int item, Given given, bool isCheck)
    {
        var kept = _checks.ContainsKey(item) || (isCheck && !_corrections.ContainsKey(item)) ? _checks : _corrections;
        kept[item] = kept.GetValueOrDefault(item, given) with { Label = given.Label };
    }

    public void Erase(int item)
    {
        _corrections.Remove(item);
        _checks.Remove(item);
    }

    /// <summary>The answers to a spot check that has been replaced are still true.</summary>
    public void EndSpotCheck()
    {
        foreach (var (item, given) in _checks)
        {
            _corrections[item] = given;
        }

        _checks.Clear();
    }

    internal readonly record struct Given(int Label, int Event);
}
