using System.Data.Common;
using Emptor.Campaigns;

namespace Emptor.Server.Tests.Faults;

internal enum Fault
{
    None,

    /// <summary>A statement in the middle of the transaction fails.</summary>
    Statement,

    /// <summary>The commit fails, and nothing is stored.</summary>
    Commit,

    /// <summary>The commit is stored, and its caller hears of a failure.</summary>
    Acknowledgement,
}

/// <summary>A real store whose next transaction can be made to fail.</summary>
internal sealed class FaultyStore(Store inner) : Store
{
    public Fault Fault { get; set; }

    /// <summary>How many statements succeed before the one that fails.</summary>
    public int Fuse { get; set; }

    public bool HasCommitted { get; set; }

    /// <summary>Rewrites statements, to plant a bug.</summary>
    public Func<string, string> Bug { get; init; }

    public override Session Read() => inner.Read();

    public override Session Write() => new FaultySession(inner.Write(), this);

    public override void Scrub() => inner.Scrub();

    public override void Dispose() { }

    private sealed class FaultySession(Session inner, FaultyStore store) : Session
    {
        public override string ForUpdate => inner.ForUpdate;

        public override void Run(string sql, params object[] arguments) => inner.Run(Pass(sql), arguments);

        public override void RunScript(string sql) => inner.RunScript(sql);

        public override List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object[] arguments) =>
            inner.Query(Pass(sql), read, arguments);

        public override void Commit()
        {
            FailIf(store.Fault == Fault.Commit);
            inner.Commit();
            store.HasCommitted = true;
            FailIf(store.Fault == Fault.Acknowledgement);
        }

        public override void Dispose() => inner.Dispose();

        private static void FailIf(bool fails)
        {
            if (fails)
            {
                throw new StoreException("A simulated fault.");
            }
        }

        private string Pass(string sql)
        {
            FailIf(store.Fault == Fault.Statement && store.Fuse-- == 0);
            return store.Bug?.Invoke(sql) ?? sql;
        }
    }
}
