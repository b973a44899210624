using System.Data.Common;
using Emptor.Campaigns;

namespace Emptor.Server.Tests.Support;

/// <summary>A real store that shows each statement to a watcher first, and "COMMITTED" after each commit.</summary>
internal sealed class WatchedStore(Store inner, Action<string> watch) : Store
{
    public override Session Read() => new WatchedSession(inner.Read(), watch);

    public override Session Write() => new WatchedSession(inner.Write(), watch);

    public override void Scrub() => inner.Scrub();

    public override void Dispose() => inner.Dispose();

    private sealed class WatchedSession(Session inner, Action<string> watch) : Session
    {
        public override string ForUpdate => inner.ForUpdate;

        public override string IndexedBy(string index) => inner.IndexedBy(index);

        public override void Run(string sql, params object[] arguments)
        {
            watch(sql);
            inner.Run(sql, arguments);
        }

        public override void RunScript(string sql) => inner.RunScript(sql);

        public override List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object[] arguments)
        {
            watch(sql);
            return inner.Query(sql, read, arguments);
        }

        public override void Commit()
        {
            inner.Commit();
            watch("COMMITTED");
        }

        public override void Dispose() => inner.Dispose();
    }
}
