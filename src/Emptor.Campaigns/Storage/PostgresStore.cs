using Npgsql;

namespace Emptor.Campaigns.Storage;

/// <summary>A store that any number of servers share. They coordinate through its row locks alone.</summary>
internal sealed class PostgresStore : Store
{
    private const string DefaultSchema = "emptor";

    /// <summary>Any number that other programs in the same database are unlikely to lock: "emptor" in ASCII.</summary>
    private const long MigrationLock = 0x656D70746F72;

    private static readonly SqlDialect Dialect = new(Bytes: "BYTEA", Clustered: "", PostgresOnly: "");

    private readonly NpgsqlDataSource _pool;

    /// <summary>Connects, and creates or migrates the tables as needed.</summary>
    /// <param name="connection">Npgsql's keywords, or a postgres:// address.</param>
    /// <exception cref="InputException">The text is neither, or the store is from a later Emptor.</exception>
    public PostgresStore(string connection)
    {
        var settings = PostgresConnectionString.Parse(connection);
        settings.SearchPath ??= DefaultSchema;
        string firstSchema = settings.SearchPath.Split(',')[0].Trim();
        _pool = CreatePool(settings);
        try
        {
            CreateOrMigrate(firstSchema);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override Session Read() => new PostgresSession(_pool, inTransaction: false);

    public override Session Write() => new PostgresSession(_pool, inTransaction: true);

    /// <summary>
    /// Frees the old versions of rows. The write-ahead log and backups keep theirs until they are recycled.
    /// </summary>
    public override void Scrub()
    {
        using var session = Read();
        session.RunScript("VACUUM records, models");
    }

    public override void Dispose() => _pool.Dispose();

    private static NpgsqlDataSource CreatePool(NpgsqlConnectionStringBuilder settings)
    {
        try
        {
            return NpgsqlDataSource.Create(settings);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"The connection string's settings do not fit together. {error.Message}",
                PostgresConnectionString.Setting
            );
        }
    }

    private void CreateOrMigrate(string schema)
    {
        using var session = Write();

        // Servers that start together take turns.
        session.Query("SELECT pg_advisory_xact_lock($1)", _ => 0, MigrationLock);

        // Creating a schema needs a right that the role may lack, even if the schema exists.
        bool schemaIsMissing = session.Query("SELECT current_schema()", row => row.IsDBNull(0)).Single();
        if (schemaIsMissing)
        {
            session.RunScript($"CREATE SCHEMA IF NOT EXISTS {schema}");
        }

        Migrator.Migrate(session, Dialect);
        session.Commit();
    }
}
