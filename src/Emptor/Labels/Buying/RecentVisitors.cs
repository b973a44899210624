using System.Collections;

namespace Emptor.Labels;

/// <summary>
/// Who counts as being here, where workers come and go without a word: those who made the last few requests for an
/// item. It needs no clock, since the requests of a worker who waits push out those of workers who have left.
/// </summary>
internal sealed class RecentVisitors<T> : IEnumerable<T>
{
    public const int Visits = 30;

    private readonly Queue<T> _latest = new(Visits + 1);

    public void Add(T visitor)
    {
        _latest.Enqueue(visitor);
        if (_latest.Count > Visits)
        {
            _latest.Dequeue();
        }
    }

    public IEnumerator<T> GetEnumerator() => _latest.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
