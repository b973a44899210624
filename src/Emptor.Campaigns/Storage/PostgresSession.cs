using System.Data;
using System.Data.Common;
using System.Globalization;
using Npgsql;
using NpgsqlTypes;

namespace Emptor.Campaigns.Storage;

/// <summary>A pooled connection. Changes travel with the next query or the commit, so that they cost no round trips of their own.</summary>
internal sealed class PostgresSession(NpgsqlDataSource source, bool inTransaction) : Session
{
    private const int MostPending = 1_000;

    /// <summary>
    /// A commit must be durable whatever the server's default is, and a replica that hangs must not hold a campaign for
    /// long. The isolation level makes each query see what was committed before the campaign's lock was won.
    /// </summary>
    private static readonly (string, object?[])[] Start =
    [
        ("BEGIN ISOLATION LEVEL READ COMMITTED", []),
        ("SET LOCAL idle_in_transaction_session_timeout = '20s'", []),
        ("SELECT set_config('synchronous_commit', 'on', true) WHERE current_setting('synchronous_commit') = 'off'", []),
    ];

    private readonly List<(string Sql, object?[] Arguments)> _pending = inTransaction ? [.. Start] : [];
    private NpgsqlConnection? _connection;
    private bool _isUncommitted = inTransaction;

    public override string ForUpdate => " FOR UPDATE";

    public override void Run(string sql, params object?[] arguments)
    {
        _pending.Add((sql, arguments));
        if (_pending.Count >= MostPending)
        {
            Flush();
        }
    }

    public override void RunScript(string sql)
    {
        Flush();
        Send(
            connection =>
            {
                using var command = new NpgsqlCommand(sql, connection) { CommandTimeout = 0 };
                return command.ExecuteNonQuery();
            },
            mayRepeat: false
        );
    }

    public override List<T> Query<T>(string sql, Func<DbDataReader, T> read, params object?[] arguments)
    {
        // The reader passes over statements without rows, so only the one in Start needs to be skipped.
        bool starts = _isUncommitted && _connection is null;
        _pending.Add((sql, arguments));
        return Send(
            connection =>
            {
                using var batch = Batch(connection);
                using var reader = batch.ExecuteReader();
                List<T> rows = [];
                for (bool found = !starts || reader.NextResult(); found && reader.Read(); )
                {
                    rows.Add(read(reader));
                }

                return rows;
            },
            mayRepeat: true
        );
    }

    public override void Commit()
    {
        _pending.Add(("COMMIT", []));
        Flush();
        _isUncommitted = false;
    }

    public override void Dispose()
    {
        try
        {
            if (_isUncommitted && _connection?.State == ConnectionState.Open)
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

    /// <summary>The server infers a value's type, so that a null and a number share one prepared statement.</summary>
    private static NpgsqlParameter Parameter(object? value) =>
        value is byte[] bytes
            ? new() { Value = bytes }
            : new()
            {
                NpgsqlDbType = NpgsqlDbType.Unknown,
                Value = value is null ? DBNull.Value : Convert.ToString(value, CultureInfo.InvariantCulture),
            };

    private void Flush()
    {
        if (_pending.Count > 0)
        {
            Send(
                connection =>
                {
                    using var batch = Batch(connection);
                    return batch.ExecuteNonQuery();
                },
                mayRepeat: false
            );
        }
    }

    private NpgsqlBatch Batch(NpgsqlConnection connection)
    {
        var batch = new NpgsqlBatch(connection);
        foreach (var (sql, arguments) in _pending)
        {
            var command = new NpgsqlBatchCommand(sql);
            command.Parameters.AddRange(Array.ConvertAll(arguments, Parameter));
            batch.BatchCommands.Add(command);
        }

        return batch;
    }

    /// <param name="send">One round trip.</param>
    /// <param name="mayRepeat">Whether it commits nothing. The pool may hold connections from before a restart of the database.</param>
    private T Send<T>(Func<NpgsqlConnection, T> send, bool mayRepeat)
    {
        bool isFirst = _connection is null;
        try
        {
            var result = send(_connection ??= source.OpenConnection());
            _pending.Clear();
            return result;
        }
        catch (NpgsqlException error)
            when (mayRepeat
                && isFirst
                && error.InnerException is not TimeoutException
                && _connection is { State: ConnectionState.Closed } stale
            )
        {
            stale.Dispose();
            source.Clear();
            _connection = null;
            return Send(send, mayRepeat: false);
        }
        catch (Exception error)
            when (error is NpgsqlException or TimeoutException or System.Net.Sockets.SocketException)
        {
            throw new StoreException($"The store failed. {error.Message}", error);
        }
    }
}
