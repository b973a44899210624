using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The spot check that a buyer ends with, once it has met a trusted worker.</summary>
internal sealed class ClosingCheck(LabelBuyerOptions options, int poolSize)
{
    private readonly HashSet<int> _held = [];
    private readonly Dictionary<int, int> _labelOf = [];
    private DrawnItem[]? _drawn;
    private CheckTerms _terms = new(
        options.Budget,
        poolSize,
        options.SpotChecks,
        IsTheGoal: options.Share is not null,
        Price: null
    );

    /// <summary>How many items at the head of the draw have their label. It saves looking at them again.</summary>
    private int _answeredFromStart;

    public bool IsDrawn => _drawn is not null;

    /// <inheritdoc cref="CheckTerms.IsTheGoal" />
    public bool IsTheGoal => _terms.IsTheGoal;

    /// <summary>The money that must be left for the checks that have not been asked yet.</summary>
    public Money KeptBack =>
        _drawn is null ? _terms.KeptBackForTheDraw : _terms.CostOf(_drawn.Length - _held.Count - _labelOf.Count);

    /// <summary>The items that were drawn, with the labels of those that have been checked.</summary>
    public DrawnItem[] Items =>
        [
            .. (_drawn ?? []).Select(one =>
                _labelOf.TryGetValue(one.Item, out int label) ? one with { Label = label } : one
            ),
        ];

    /// <summary>
    /// Whether a worker gets items besides the check. The draw ends that for those whose work it affects.
    /// </summary>
    public bool LeavesWorkFor(LabelWorker worker) =>
        _terms.HasOtherWorkFor(worker) && !(IsDrawn && (IsTheGoal || worker.IsTrusted));

    /// <summary>Keeps back enough for the cheapest trusted worker so far to do it all.</summary>
    public void Meet(LabelWorker worker)
    {
        if (worker.IsTrusted && !IsDrawn && !(worker.Price >= _terms.Price))
        {
            _terms = _terms with { Price = worker.Price };
        }
    }

    /// <param name="items">The items that may be drawn.</param>
    /// <param name="random">Draws them.</param>
    /// <param name="free">The money that is left.</param>
    public void Draw(int[] items, Random random, Money free)
    {
        int size = IsTheGoal ? Math.Min(_terms.Size, _terms.ChecksWithin(free)) : _terms.Size;
        _drawn = SpotCheck.Draw(items, size, random);
    }

    /// <summary>Whether there is a check to make, and a worker's price would leave enough for the others.</summary>
    public bool CanPay(LabelWorker worker, Money free) =>
        (_drawn?.Length ?? _terms.Size) > 0 && _terms.CanPay(worker.Price, free - KeptBack);

    /// <summary>The first drawn item that is still to be checked, of those that a worker could take.</summary>
    public int? Next(Func<int, bool> couldTake) =>
        _drawn
            ?.Skip(_answeredFromStart)
            .Select(one => (int?)one.Item)
            .FirstOrDefault(item => IsOpen(item!.Value) && couldTake(item.Value));

    public void Hold(int item) => _held.Add(item);

    /// <summary>Ends the hold on an item, with its label unless it was skipped.</summary>
    public void End(int item, int? label)
    {
        _held.Remove(item);
        if (label is { } given)
        {
            _labelOf[item] = given;
        }

        while (_answeredFromStart < _drawn?.Length && _labelOf.ContainsKey(_drawn[_answeredFromStart].Item))
        {
            _answeredFromStart++;
        }
    }

    private bool IsOpen(int item) => !_held.Contains(item) && !_labelOf.ContainsKey(item);
}
