using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// Who can still be asked about each item, and at what price. It knows nothing of what they would say.
/// </summary>
/// <param name="starts">Where each item's questions start, and one more entry for the end of the last.</param>
/// <param name="workers">The worker of each question.</param>
/// <param name="prices">The price of each.</param>
internal sealed class OpenQuestions(int[] starts, int[] workers, Money[] prices)
{
    private readonly bool[] _isAsked = new bool[workers.Length];

    public int Items => starts.Length - 1;

    public int Count => workers.Length;

    public int StartOf(int item) => starts[item];

    public int EndOf(int item) => starts[item + 1];

    public bool IsOpen(int question) => !_isAsked[question];

    public int WorkerOf(int question) => workers[question];

    public Money PriceOf(int question) => prices[question];

    public IEnumerable<int> OpenFor(int item) =>
        Enumerable.Range(StartOf(item), EndOf(item) - StartOf(item)).Where(IsOpen);

    public void Close(int question)
    {
        if (_isAsked[question])
        {
            throw new InvalidOperationException("Nobody is asked about an item twice.");
        }

        _isAsked[question] = true;
    }

    /// <summary>A copy of what is open for some items, which are numbered anew.</summary>
    public OpenQuestions CopyFor(int[] items)
    {
        List<int> copiedStarts = [0];
        List<int> copied = [];
        foreach (int item in items)
        {
            copied.AddRange(OpenFor(item));
            copiedStarts.Add(copied.Count);
        }

        return new OpenQuestions([.. copiedStarts], [.. copied.Select(WorkerOf)], [.. copied.Select(PriceOf)]);
    }
}
