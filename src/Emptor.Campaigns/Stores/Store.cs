namespace Emptor.Campaigns;

/// <summary>A database of campaigns. Thread-safe.</summary>
internal abstract class Store : IDisposable
{
    public static readonly TimeSpan DefaultWaitLimit = TimeSpan.FromSeconds(10);

    /// <summary>The longest that a request waits for its turn at the store, and then for each of its answers.</summary>
    public TimeSpan WaitLimit { get; init; } = DefaultWaitLimit;

    /// <summary>Whether even a read waits for the network, and holds its thread meanwhile.</summary>
    public virtual bool IsRemote => false;

    /// <summary>Starts a session in which each query sees all that was committed before it.</summary>
    public abstract Session Read();

    /// <summary>Starts a transaction, which is undone unless it is committed.</summary>
    public abstract Session Write();

    /// <summary>Removes the copies of erased records that the database keeps for itself.</summary>
    /// <exception cref="StoreException">A copy remains. Its advice says why.</exception>
    public abstract void Scrub();

    /// <summary>Tries once more to remove the copies that an earlier scrub had to leave.</summary>
    public virtual void RetryScrub() { }

    public abstract void Dispose();

    public T Read<T>(Func<Session, T> query)
    {
        using var session = Read();
        return query(session);
    }

    public T Write<T>(Func<Session, T> change)
    {
        using var session = Write();
        var result = change(session);
        session.Commit();
        return result;
    }

    /// <summary>Commits a small change, to show that the store can.</summary>
    public void Probe()
    {
        using var session = Write();
        session.SaveSetting("probe", Guid.NewGuid().ToString());
        session.Commit();
    }
}
