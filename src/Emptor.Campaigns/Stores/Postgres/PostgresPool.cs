using System.Net.Sockets;
using Npgsql;

namespace Emptor.Campaigns;

/// <summary>
/// The connections to a database. A pooler such as PgBouncer may give each transaction to another of the database's
/// processes, so behind one no setting and no prepared statement may outlast its transaction. Thread-safe.
/// </summary>
internal sealed class PostgresPool : IDisposable
{
    private const string AutoPrepare = "Max Auto Prepare";
    private const int PreparedStatements = 64;

    /// <exception cref="InputException">The settings do not fit together.</exception>
    /// <exception cref="StoreException">The database cannot be reached.</exception>
    public PostgresPool(NpgsqlConnectionStringBuilder given, string searchPath)
    {
        var settings = new NpgsqlConnectionStringBuilder(given.ConnectionString) { SearchPath = null };
        if (IsBehindPooler(settings))
        {
            SearchPathToSet = searchPath;
        }
        else
        {
            settings.SearchPath = searchPath;
            settings.MaxAutoPrepare = given.ShouldSerialize(AutoPrepare) ? given.MaxAutoPrepare : PreparedStatements;
        }

        Connections = Create(settings);
    }

    public NpgsqlDataSource Connections { get; }

    /// <summary>The search path if each transaction must set it, and null if the connections have it.</summary>
    public string? SearchPathToSet { get; }

    /// <summary>Whether it is a failure of the database or of the way to it.</summary>
    public static bool IsFailure(Exception error) => error is NpgsqlException or TimeoutException or SocketException;

    public void Dispose() => Connections.Dispose();

    /// <summary>A pooler greets its clients with a process id of its own making.</summary>
    private static bool IsBehindPooler(NpgsqlConnectionStringBuilder settings)
    {
        using var connections = Create(settings);
        try
        {
            using var connection = connections.OpenConnection();
            using var command = new NpgsqlCommand("SELECT pg_backend_pid()", connection);
            return !connection.ProcessID.Equals(command.ExecuteScalar());
        }
        catch (Exception error) when (IsFailure(error))
        {
            throw StoreException.From(error);
        }
    }

    private static NpgsqlDataSource Create(NpgsqlConnectionStringBuilder settings)
    {
        try
        {
            return NpgsqlDataSource.Create(settings.ConnectionString);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"The connection string's settings do not fit together. {error.Message}",
                PostgresConnectionString.Setting
            );
        }
    }
}
