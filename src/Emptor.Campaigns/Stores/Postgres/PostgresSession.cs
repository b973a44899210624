using System.Data;
using System.Data.Common;
using System.Globalization;
using Npgsql;
using NpgsqlTypes;

namespace Emptor.Campaigns;

/// <summary>
/// A session on a pooled connection. Changes are held back and sent with the next query or the commit, so that they
/// cost no round trips of their own.
/// </summary>
internal sealed class PostgresSession : Session
{
    private const int MaxPendingStatements = 1_000;

    private readonly PostgresPool _pool;
    private readonly TimeSpan _waitLimit;
    private readonly List<Statement> _pending = [];
    private readonly List<string> _warnings = [];

    /// <summary>Null until the first round trip.</summary>
    private NpgsqlConnection? _connection;
    private bool _inTransaction;

    /// <param name="pool">The connections.</param>
    /// <param name="inTransaction">Whether all its statements are one transaction.</param>
    /// <param name="waitLimit">How long it waits for each answer.</param>
    public PostgresSession(PostgresPool pool, bool inTransaction, TimeSpan waitLimit)
    {
        _pool = pool;
        _inTransaction = inTransaction;
        _waitLimit = waitLimit;
        if (inTransaction)
        {
            BeginTransaction();
        }
    }

    /// <summary>What the database has warned of while it ran this session's scripts.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    public override string ForUpdate => " FOR UPDATE";

    public override void Run(string sql, params object?[] arguments)
    {
        _pending.Add(new Statement(sql, arguments));
        if (_pending.Count >= MaxPendingStatements)
        {
            Flush();
        }
    }

    public override void RunScript(string sql)
    {
        Flush();
        RoundTrip(connection => ExecuteScript(connection, sql), mayRetry: false);
    }

    public override List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] arguments)
    {
        if (!_inTransaction)
        {
            // The statements of one round trip are one transaction, even without a BEGIN.
            SetSearchPath();
        }

        _pending.Add(new Statement(sql, arguments));
        return RoundTrip(connection => QueryPending(connection, read), mayRetry: true);
    }

    public override void Commit()
    {
        _pending.Add(new Statement("COMMIT"));
        Flush();
        _inTransaction = false;
    }

    public override void Dispose()
    {
        try
        {
            if (_inTransaction && _connection?.State == ConnectionState.Open)
            {
                using var rollback = new NpgsqlCommand("ROLLBACK", _connection);
                rollback.ExecuteNonQuery();
            }
        }
        catch (NpgsqlException)
        {
            // The server undoes the transaction of a connection that breaks.
        }
        finally
        {
            _connection?.Dispose();
        }
    }

    private void BeginTransaction()
    {
        // Each query must see what was committed before the campaign's lock was won.
        _pending.Add(new Statement("BEGIN ISOLATION LEVEL READ COMMITTED"));

        // A replica that hangs must not hold a campaign for long.
        _pending.Add(new Statement("SET LOCAL idle_in_transaction_session_timeout = '20s'"));

        // A commit must be durable, whatever the server's default is.
        const string MakeDurable =
            "SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'";
        _pending.Add(new Statement(MakeDurable) { GivesUnwantedRows = true });
        SetSearchPath();
    }

    private void SetSearchPath()
    {
        if (_pool.SearchPathToSet is { } path)
        {
            _pending.Add(
                new Statement("SELECT set_config('search_path', $1, true)", path) { GivesUnwantedRows = true }
            );
        }
    }

    private void Flush()
    {
        if (_pending.Count > 0)
        {
            RoundTrip(ExecutePending, mayRetry: false);
        }
    }

    /// <summary>Talks to the database once, after which no statement is pending.</summary>
    /// <param name="send">Sends the statements, and reads the answer.</param>
    /// <param name="mayRetry">Whether it commits nothing, and so is safe to send again.</param>
    private T RoundTrip<T>(Func<NpgsqlConnection, T> send, bool mayRetry)
    {
        bool isFirstTrip = _connection is null;
        try
        {
            _connection ??= _pool.Connections.OpenConnection();
            var result = send(_connection);
            _pending.Clear();
            return result;
        }
        catch (NpgsqlException error) when (mayRetry && isFirstTrip && ConnectionWasLost(error))
        {
            // The pool may hold connections from before a restart of the database.
            DiscardPooledConnections();
            return RoundTrip(send, mayRetry: false);
        }
        catch (Exception error) when (PostgresPool.IsFailure(error))
        {
            throw StoreException.From(error);
        }
    }

    private bool ConnectionWasLost(NpgsqlException error) =>
        error.InnerException is not TimeoutException && _connection?.State == ConnectionState.Closed;

    private void DiscardPooledConnections()
    {
        _connection?.Dispose();
        _pool.Connections.Clear();
        _connection = null;
    }

    private int ExecuteScript(NpgsqlConnection connection, string sql)
    {
        using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = (int)_waitLimit.TotalSeconds };
        connection.Notice += KeepWarning;
        try
        {
            return command.ExecuteNonQuery();
        }
        finally
        {
            connection.Notice -= KeepWarning;
        }
    }

    private void KeepWarning(object sender, NpgsqlNoticeEventArgs message)
    {
        if (message.Notice.InvariantSeverity == "WARNING")
        {
            _warnings.Add(message.Notice.MessageText);
        }
    }

    private int ExecutePending(NpgsqlConnection connection)
    {
        using var batch = BatchOfPending(connection);
        return batch.ExecuteNonQuery();
    }

    /// <summary>Sends the pending statements, and reads the rows of the last one.</summary>
    private List<T> QueryPending<T>(NpgsqlConnection connection, Func<DbDataReader, T> read)
    {
        using var batch = BatchOfPending(connection);
        using var reader = batch.ExecuteReader();

        // The reader passes over the statements that give no rows by itself.
        foreach (var _ in _pending.Where(statement => statement.GivesUnwantedRows))
        {
            reader.NextResult();
        }

        return ReadRows(reader, read);
    }

    private NpgsqlBatch BatchOfPending(NpgsqlConnection connection)
    {
        var batch = new NpgsqlBatch(connection) { Timeout = (int)_waitLimit.TotalSeconds };
        foreach (var statement in _pending)
        {
            var command = new NpgsqlBatchCommand(statement.Sql);
            foreach (object? argument in statement.Arguments)
            {
                command.Parameters.Add(ToParameter(argument));
            }

            batch.BatchCommands.Add(command);
        }

        return batch;
    }

    private static NpgsqlParameter ToParameter(object? value)
    {
        if (value is byte[] or byte[][])
        {
            return new NpgsqlParameter { Value = value };
        }

        // Sent as text whose type the server infers, so that a null and a number share one prepared statement.
        object? text = value is null ? DBNull.Value : Convert.ToString(value, CultureInfo.InvariantCulture);
        return new NpgsqlParameter { NpgsqlDbType = NpgsqlDbType.Unknown, Value = text };
    }

    private readonly record struct Statement(string Sql, params object?[] Arguments)
    {
        public bool GivesUnwantedRows { get; init; }
    }
}
