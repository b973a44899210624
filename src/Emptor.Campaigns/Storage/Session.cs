using System.Data.Common;

namespace Emptor.Campaigns.Storage;

/// <summary>
/// One connection's work. Statements name their arguments $1, $2 and so on, which both stores understand. Every failure
/// of the database is a <see cref="StoreException"/>. Not thread-safe.
/// </summary>
internal abstract class Session : IDisposable
{
    /// <summary>The length of the list in <see cref="QueryEach"/>. It is fixed, so that the statement is prepared once.</summary>
    private const int ListLength = 32;

    private static readonly string List = string.Join(", ", Enumerable.Range(2, ListLength).Select(i => $"${i}"));

    /// <summary>What to add to a query so that no other writer can change its rows until the commit.</summary>
    public abstract string ForUpdate { get; }

    /// <summary>What to add to a table's name so that a query uses an index.</summary>
    public virtual string By(string index) => "";

    /// <summary>Changes rows. It may be put off until the next query or the commit.</summary>
    public abstract void Run(string sql, params object?[] arguments);

    /// <summary>Runs several statements that have no arguments.</summary>
    public abstract void RunScript(string sql);

    public abstract List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] arguments);

    /// <summary>Returns once the changes are durable.</summary>
    public abstract void Commit();

    public abstract void Dispose();

    /// <summary>Runs a query whose $1 is a campaign, and whose <c>{list}</c> is some of the keys, until all are done.</summary>
    public List<T> QueryEach<TKey, T>(string sql, Func<DbDataReader, T> read, string campaign, IEnumerable<TKey> keys)
    {
        string statement = sql.Replace("{list}", List, StringComparison.Ordinal);
        return
        [
            .. keys.Chunk(ListLength)
                .SelectMany(chunk =>
                    Query(
                        statement,
                        read,
                        [campaign, .. Enumerable.Range(0, ListLength).Select(i => (object?)chunk[i % chunk.Length])]
                    )
                ),
        ];
    }
}
