using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>
/// One connection's work. Statements name their arguments $1, $2 and so on, which both stores understand. Every failure
/// of the database is a <see cref="StoreException"/>. Not thread-safe.
/// </summary>
internal abstract class Session : IDisposable
{
    /// <summary>
    /// The number of keys in each query of <see cref="QueryByKeys"/>. It is fixed, so that the statement is prepared
    /// only once.
    /// </summary>
    private const int KeysPerQuery = 32;

    private static readonly string KeyPlaceholders = Placeholders(first: 2, count: KeysPerQuery);

    /// <summary>What to add to a query so that no other writer can change its rows until the commit.</summary>
    public abstract string ForUpdate { get; }

    /// <summary>A list of arguments for a statement, such as "$2, $3, $4".</summary>
    public static string Placeholders(int first, int count) =>
        string.Join(", ", Enumerable.Range(first, count).Select(number => $"${number}"));

    /// <summary>What to add to a table's name so that a query uses an index.</summary>
    public virtual string IndexedBy(string index) => "";

    /// <summary>Changes rows. It may be put off until the next query or the commit.</summary>
    public abstract void Run(string sql, params object?[] arguments);

    /// <summary>Runs several statements that have no arguments.</summary>
    public abstract void RunScript(string sql);

    public abstract List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] arguments);

    /// <summary>Returns once the changes are durable.</summary>
    public abstract void Commit();

    public abstract void Dispose();

    /// <summary>Runs a query, and says whether it gave any row.</summary>
    public bool HasRows(string sql, params object?[] arguments) => Query(sql, _ => true, arguments).Count > 0;

    /// <summary>
    /// Looks up any number of keys, a few at a time. In the query, $1 is the campaign and <c>{keys}</c> is the list.
    /// </summary>
    public List<T> QueryByKeys<TKey, T>(string sql, Func<DbDataReader, T> read, string campaign, IEnumerable<TKey> keys)
    {
        string statement = sql.Replace("{keys}", KeyPlaceholders, StringComparison.Ordinal);
        List<T> rows = [];
        foreach (var chunk in keys.Chunk(KeysPerQuery))
        {
            object?[] arguments = new object?[1 + KeysPerQuery];
            arguments[0] = campaign;
            for (int i = 0; i < KeysPerQuery; i++)
            {
                // A short chunk fills the list by repeating its keys.
                arguments[1 + i] = chunk[i % chunk.Length];
            }

            rows.AddRange(Query(statement, read, arguments));
        }

        return rows;
    }

    protected static List<T> ReadRows<T>(DbDataReader reader, Func<DbDataReader, T> read)
    {
        List<T> rows = [];
        while (reader.Read())
        {
            rows.Add(read(reader));
        }

        return rows;
    }
}
