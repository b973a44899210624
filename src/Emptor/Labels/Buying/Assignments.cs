namespace Emptor.Labels;

/// <summary>Who holds which item, and who has had which. Workers are numbered from 0.</summary>
internal sealed class Assignments
{
    private readonly List<History> _workers = [];

    /// <summary>For each item that is held, by how many. One that checks workers may be held by several.</summary>
    private readonly Dictionary<int, int> _holdersOfItem = [];

    /// <summary>For each item that has had any, the number of its latest news among all, from 1.</summary>
    private readonly Dictionary<int, int> _latestNewsOf = [];

    /// <summary>How many items at the head of a list are known to be busy. It saves looking at them again.</summary>
    private Bookmark _busy;

    /// <summary>The number of answers, and of other things that a plan must hear of.</summary>
    private int _news;

    /// <summary>The number of items that were given back. Each may have freed one that a bookmark has passed.</summary>
    private int _releases;

    public bool HasHad(int worker, int item) => HistoryOf(worker).Items.Contains(item);

    /// <summary>The number of items that a worker has got.</summary>
    public int ItemsOf(int worker) => HistoryOf(worker).Items.Count;

    public int AnswersOf(int worker) => HistoryOf(worker).Answers;

    public void Assign(int worker, int item)
    {
        HistoryOf(worker).Items.Add(item);
        _holdersOfItem[item] = _holdersOfItem.GetValueOrDefault(item) + 1;
    }

    public void TakeAnswer(int worker, int item)
    {
        EndHold(item);
        HistoryOf(worker).Answers++;
        NoteNews(item);
    }

    /// <summary>
    /// Counts something that changes beliefs, and keeps any item that it is about busy until the next plan.
    /// </summary>
    public void NoteNews(int? item)
    {
        _news++;
        if (item is { } changed)
        {
            _latestNewsOf[changed] = _news;
        }
    }

    public void Release(int item)
    {
        EndHold(item);
        _releases++;
    }

    /// <summary>
    /// The first of some items that a worker has not had, and that is not busy. An item is busy while it is held, and
    /// then until the next plan, since its answer may have settled it.
    /// </summary>
    /// <param name="items">The items, from the most worthwhile. The array belongs to the plan.</param>
    public int? FirstFree(int worker, int[] items, BuyingPlan plan)
    {
        var history = HistoryOf(worker);
        int busy = PlaceOf(_busy, items);
        int place = Math.Max(busy, PlaceOf(history.Passed, items));
        for (; place < items.Length; place++)
        {
            if (IsBusy(items[place], plan))
            {
                busy += busy == place ? 1 : 0;
            }
            else if (!history.Items.Contains(items[place]))
            {
                break;
            }
        }

        (_busy, history.Passed) = (new Bookmark(items, _releases, busy), new Bookmark(items, _releases, place));
        return place < items.Length ? items[place] : null;
    }

    /// <summary>Whether a worker for whom none of some items is free may get one soon.</summary>
    public bool MayComeFree(int worker, int[] items, BuyingPlan plan) =>
        plan.News < _news || !items.All(HistoryOf(worker).Items.Contains);

    /// <summary>The first of some items that a worker has not had, though others may hold it.</summary>
    public int? FirstNew(int worker, int[] items) =>
        Array.FindIndex(items, item => !HasHad(worker, item)) is >= 0 and var place ? items[place] : null;

    private bool IsBusy(int item, BuyingPlan plan) =>
        _holdersOfItem.ContainsKey(item) || _latestNewsOf.GetValueOrDefault(item) > plan.News;

    private int PlaceOf(Bookmark bookmark, int[] items) =>
        bookmark.Items == items && bookmark.Releases == _releases ? bookmark.Place : 0;

    private void EndHold(int item)
    {
        if (--_holdersOfItem[item] == 0)
        {
            _holdersOfItem.Remove(item);
        }
    }

    private History HistoryOf(int worker)
    {
        while (_workers.Count <= worker)
        {
            _workers.Add(new History());
        }

        return _workers[worker];
    }

    private readonly record struct Bookmark(int[]? Items, int Releases, int Place);

    private sealed class History
    {
        public HashSet<int> Items { get; } = [];

        public int Answers { get; set; }

        /// <summary>How many items at the head of a list are known not to be free for this worker.</summary>
        public Bookmark Passed { get; set; }
    }
}
