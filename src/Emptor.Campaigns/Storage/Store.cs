namespace Emptor.Campaigns.Storage;

/// <summary>A database of campaigns. Thread-safe.</summary>
internal abstract class Store : IDisposable
{
    /// <summary>Starts a session in which each query sees all that was committed before it.</summary>
    public abstract Session Read();

    /// <summary>Starts a transaction, which is undone unless it is committed.</summary>
    public abstract Session Write();

    /// <summary>Removes the copies of erased records that the database keeps for itself.</summary>
    public abstract void Scrub();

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
