using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The spot check that a buyer ends with, once it has met a trusted worker.</summary>
internal sealed class ClosingCheck(LabelBuyerOptions options)
{
    /// <summary>Unless its size is given, it takes no more of the budget than one part in so many.</summary>
    private const int PartsOfTheBudget = 4;

    private readonly HashSet<int> _held = [];
    private readonly Dictionary<int, int> _labelOf = [];
    private DrawnItem[]? _drawn;
    private bool _hasMetAny;
    private Money _price;
    private int _size;

    public bool IsDrawn => _drawn is not null;

    /// <summary>The money that must be left for the checks that have not been asked yet.</summary>
    public Money KeptBack => _price.Times(_size - _held.Count - _labelOf.Count);

    /// <summary>The items that were drawn, with the labels of those that have been checked.</summary>
    public DrawnItem[] Items =>
        [
            .. (_drawn ?? []).Select(one =>
                _labelOf.TryGetValue(one.Item, out int label) ? one with { Label = label } : one
            ),
        ];

    /// <summary>Keeps back enough for the cheapest trusted worker so far to do it all.</summary>
    public void Meet(LabelWorker worker, int items)
    {
        if (!worker.IsTrusted || IsDrawn || (_hasMetAny && worker.Price >= _price))
        {
            return;
        }

        (_hasMetAny, _price) = (true, worker.Price);
        long covered = _price == Money.Zero ? long.MaxValue : options.Budget.Micros / _price.Micros;
        long wanted = options.SpotChecks ?? Math.Min(SpotCheck.UsualCount, covered / PartsOfTheBudget);
        _size = (int)Math.Min(Math.Min(wanted, covered), items);
    }

    /// <param name="items">The items that may be drawn.</param>
    /// <param name="random">Draws them.</param>
    public void Draw(int[] items, Random random)
    {
        _drawn = SpotCheck.Draw(items, _size, random);
        _size = _drawn.Length;
    }

    /// <summary>Whether there is a check to make, and a worker's price would leave enough for the others.</summary>
    public bool CanPay(LabelWorker worker, Money free) =>
        _size > 0 && (worker.Price <= _price || worker.Price - _price <= free - KeptBack);

    /// <summary>The first drawn item that is still to be checked, of those that a worker could take.</summary>
    public int? Next(Func<int, bool> couldTake) =>
        _drawn?.Select(one => (int?)one.Item).FirstOrDefault(item => IsOpen(item!.Value) && couldTake(item.Value));

    public void Hold(int item) => _held.Add(item);

    /// <summary>Ends the hold on an item, with its label unless it was skipped.</summary>
    public void End(int item, int? label)
    {
        _held.Remove(item);
        if (label is { } given)
        {
            _labelOf[item] = given;
        }
    }

    private bool IsOpen(int item) => !_held.Contains(item) && !_labelOf.ContainsKey(item);
}
