using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The spot check that a buyer ends with, once it has met a trusted worker.</summary>
internal sealed class ClosingCheck(LabelBuyerOptions options)
{
    /// <summary>
    /// Unless its size is given, it takes no more of the budget than one part in so many. If a share is what is bought,
    /// it takes all but that part.
    /// </summary>
    private const int PartsOfTheBudget = 4;

    private readonly HashSet<int> _held = [];
    private readonly Dictionary<int, int> _labelOf = [];
    private DrawnItem[]? _drawn;
    private bool _hasMetAny;
    private Money _price;
    private int _size;

    /// <summary>How many items at the head of the draw have their label. It saves looking at them again.</summary>
    private int _answeredFromStart;

    public bool IsDrawn => _drawn is not null;

    /// <summary>Whether it is what the budget is for, because a share is wanted and not the labels.</summary>
    public bool IsTheGoal => options.Share is not null;

    /// <summary>The money that must be left for the checks that have not been asked yet.</summary>
    public Money KeptBack =>
        IsTheGoal && !IsDrawn ? options.Budget - PartOfTheBudget : _price.Times(_size - _held.Count - _labelOf.Count);

    /// <summary>The items that were drawn, with the labels of those that have been checked.</summary>
    public DrawnItem[] Items =>
        [
            .. (_drawn ?? []).Select(one =>
                _labelOf.TryGetValue(one.Item, out int label) ? one with { Label = label } : one
            ),
        ];

    private Money PartOfTheBudget => Money.FromMicros(options.Budget.Micros / PartsOfTheBudget);

    /// <summary>
    /// Whether a worker gets items besides the check. For a share, that is only one whose answers could cover the pool
    /// cheaply, since they help only as far as they do.
    /// </summary>
    public bool LeavesWorkFor(LabelWorker worker, int items) =>
        IsTheGoal
            ? !IsDrawn && !worker.IsTrusted && worker.Price.Micros <= PartOfTheBudget.Micros / items
            : !(IsDrawn && worker.IsTrusted);

    /// <summary>Keeps back enough for the cheapest trusted worker so far to do it all.</summary>
    public void Meet(LabelWorker worker, int items)
    {
        if (!worker.IsTrusted || IsDrawn || (_hasMetAny && worker.Price >= _price))
        {
            return;
        }

        (_hasMetAny, _price) = (true, worker.Price);
        long covered = ChecksWithin(options.Budget);
        long wanted = options.SpotChecks
            ?? (IsTheGoal ? Limits.SpotChecks : Math.Min(SpotCheck.UsualCount, covered / PartsOfTheBudget));
        _size = (int)Math.Min(Math.Min(wanted, covered), items);
    }

    /// <param name="items">The items that may be drawn.</param>
    /// <param name="random">Draws them.</param>
    /// <param name="free">The money that is left.</param>
    public void Draw(int[] items, Random random, Money free)
    {
        _size = IsTheGoal ? (int)Math.Min(_size, ChecksWithin(free)) : _size;
        _drawn = SpotCheck.Draw(items, _size, random);
        _size = _drawn.Length;
    }

    /// <summary>Whether there is a check to make, and a worker's price would leave enough for the others.</summary>
    public bool CanPay(LabelWorker worker, Money free) =>
        _size > 0 && (worker.Price <= _price || worker.Price - _price <= free - KeptBack);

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

    private long ChecksWithin(Money money) => _price == Money.Zero ? long.MaxValue : money.Micros / _price.Micros;

    private bool IsOpen(int item) => !_held.Contains(item) && !_labelOf.ContainsKey(item);
}
