using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// A campaign's spot check as it stands, and how it goes on. It is the one that <see cref="LabelBuyer" /> ends with,
/// except that a campaign can go on afterwards. So it can be enlarged, and be replaced once it is out of date.
/// </summary>
internal sealed class LiveCheck
{
    /// <summary>
    /// Each item that is added after the draw, or gets or loses a trusted label, widens the intervals. A check is
    /// out of date once that is so for this share of the pool.
    /// </summary>
    private const double MostChange = 0.05;

    private readonly PoolDraw _draw;

    /// <summary>The items whose labels may be wrong, which a new check would be drawn from.</summary>
    private readonly int[] _unchecked;

    /// <summary>Those of them that this check could still draw.</summary>
    private readonly int[] _undrawn;

    private readonly int _added;

    /// <summary>Only the campaign's writer uses this.</summary>
    private (int Size, int[] Items)? _openForWorkers;

    public LiveCheck(LabelFit fit, PoolDraw draw)
    {
        _draw = draw;
        int[] uncertain = SpotCheck.ItemsToDrawFrom(fit.Trusted);
        TrustedSince = [.. draw.TrustedSince.Where(item => !fit.Pool.IsKnown(item)).Except(uncertain)];
        HashSet<int> drawnFrom = [.. uncertain.Concat(TrustedSince).Where(item => item < draw.PoolSize)];
        int[] drawn = Array.FindAll(draw.Items, drawnFrom.Contains);

        // Items that have lost their trusted label since the draw had no chance, just as those that were added.
        int population = Math.Clamp(draw.Population, drawn.Length, drawnFrom.Count);
        double probability = (double)drawn.Length / population;
        Items = Array.ConvertAll(drawn, item => new DrawnItem(item, probability, LabelOf(item)));
        Open = Array.FindAll(drawn, item => LabelOf(item) is null && fit.Trusted.LabelOf(item) is null);
        Checked = Items.Count(one => one.Label is not null);
        _unchecked = Array.FindAll(uncertain, item => LabelOf(item) is null);
        _undrawn = [.. _unchecked.Where(item => item < draw.PoolSize).Except(drawn)];
        _added = _unchecked.Count(item => item >= draw.PoolSize);
        IsOutOfDate =
            IsDrawn && _added + TrustedSince.Length + (drawnFrom.Count - population) > MostChange * fit.Beliefs.Items;
    }

    /// <summary>The sample, with the labels of those that have been checked.</summary>
    public DrawnItem[] Items { get; }

    /// <summary>Those that are still to be checked, in the order of their drawing.</summary>
    public int[] Open { get; }

    public int Checked { get; }

    /// <summary>The number of items that have neither a trusted label nor a check.</summary>
    public int Unchecked => _unchecked.Length;

    /// <inheritdoc cref="PoolDraw.TrustedSince" />
    public int[] TrustedSince { get; }

    public bool IsDrawn => Items.Length > 0;

    public bool IsOutOfDate { get; }

    public int? LabelOf(int item) => _draw.Labels.TryGetValue(item, out int label) ? label : null;

    /// <summary>
    /// The open items that the budget pays for. If the operator has drawn more than that, the rest are theirs.
    /// </summary>
    public int[] OpenForWorkers(CheckTerms terms)
    {
        if (_openForWorkers is not { } kept || kept.Size != terms.Size)
        {
            _openForWorkers = kept = (terms.Size, [.. Items.Take(terms.Size).Select(one => one.Item).Intersect(Open)]);
        }

        return kept.Items;
    }

    /// <summary>What a check of some size takes: a new one, or more items for this one.</summary>
    /// <param name="size">The number of items that the check should have in all.</param>
    /// <param name="affordable">The number of checks that can still be paid for.</param>
    public NextDraw ToReach(int size, int affordable)
    {
        // A new check must not take the place of a much better one.
        int sizeOfANewOne = Math.Min(Math.Min(size, affordable), Unchecked);
        bool isLargeEnough = sizeOfANewOne >= Math.Min(Math.Min(Checked, SpotCheck.UsualCount), Unchecked);
        bool hasOnlyNewItemsLeft = _undrawn.Length == 0 && _added > 0 && Open.Length == 0;
        if (!IsDrawn || (IsOutOfDate && isLargeEnough) || hasOnlyNewItemsLeft)
        {
            return new NextDraw(_draw.Number + 1, IsNew: true, sizeOfANewOne, _unchecked);
        }

        int more = Math.Min(Math.Min(size - Items.Length, affordable - Open.Length), _undrawn.Length);
        return new NextDraw(_draw.Number, IsNew: false, Math.Max(0, more), _undrawn);
    }

    /// <summary>What the trusted workers' next draw would be, with the money that is free.</summary>
    public NextDraw Next(CheckTerms terms, Money free) => ToReach(terms.Size, terms.ChecksWithin(free));

    /// <summary>
    /// Whether the trusted get items besides the check. After a draw that puts it out of date in time, so they do only
    /// if the money also covers another check.
    /// </summary>
    public bool LeavesWorkForTheTrusted(CheckTerms terms, Money free) =>
        !IsDrawn || terms.ChecksWithin(free) > OpenForWorkers(terms).Length + Math.Min(terms.Size, Unchecked);

    /// <summary>The money that must be left for the checks to come.</summary>
    public Money KeptBack(CheckTerms terms, Money free)
    {
        if (!IsDrawn && terms.IsTheGoal)
        {
            return terms.KeptBackForTheDraw;
        }

        int toDraw = LeavesWorkForTheTrusted(terms, free) ? Math.Min(terms.Size, Unchecked) : Next(terms, free).Count;
        return terms.CostOf(OpenForWorkers(terms).Length + toDraw);
    }
}

/// <summary>A draw that could be made.</summary>
/// <param name="SpotCheck">The number of the check that it is for.</param>
/// <param name="IsNew">Whether it begins that check.</param>
/// <param name="Count">The number of items to draw, which may be none.</param>
/// <param name="From">The items to draw them from.</param>
internal sealed record NextDraw(int SpotCheck, bool IsNew, int Count, int[] From);
