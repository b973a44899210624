namespace Emptor.Campaigns;

/// <summary>A store that any number of servers share. They coordinate through its row locks alone.</summary>
internal sealed class PostgresStore : Store
{
    private const string DefaultSchema = "emptor";

    /// <summary>Any number that other programs in the same database are unlikely to lock: "emptor" in ASCII.</summary>
    private const long MigrationLock = 0x656D70746F72;

    private static readonly SqlDialect Dialect = new(Bytes: "BYTEA", Clustered: "", PostgresOnly: "");

    /// <summary>A migration copies whole tables, and servers that start meanwhile wait for it.</summary>
    private static readonly TimeSpan MigrationLimit = TimeSpan.FromHours(1);

    private static readonly TimeSpan VacuumLimit = TimeSpan.FromMinutes(1);

    private readonly PostgresPool _pool;

    /// <summary>The schema that has the tables, quoted if it needs to be.</summary>
    private readonly string _schema;

    /// <summary>Connects, and creates or migrates the tables as needed.</summary>
    /// <param name="connection">Npgsql's keywords, or a postgres:// address.</param>
    /// <exception cref="InputException">The text is neither, or the store is from a later Emptor.</exception>
    public PostgresStore(string connection)
    {
        var settings = PostgresConnectionString.Parse(connection);
        string searchPath = settings.SearchPath ?? DefaultSchema;
        WaitLimit = settings.CommandTimeout > 0 ? TimeSpan.FromSeconds(settings.CommandTimeout) : MigrationLimit;
        _pool = new PostgresPool(settings, searchPath);
        try
        {
            _schema = CreateOrMigrate(firstSchema: searchPath.Split(',')[0].Trim());
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override bool IsRemote => true;

    public override Session Read() => new PostgresSession(_pool, inTransaction: false, WaitLimit);

    public override Session Write() => new PostgresSession(_pool, inTransaction: true, WaitLimit);

    /// <summary>
    /// Frees the old versions of rows. The write-ahead log and backups keep theirs until they are recycled.
    /// </summary>
    public override void Scrub()
    {
        using var session = new PostgresSession(_pool, inTransaction: false, VacuumLimit);

        // To shorten a table's file, it would lock every campaign out of the table.
        session.RunScript(
            $"VACUUM (TRUNCATE false) {_schema}.records, {_schema}.models, "
                + $"{_schema}.items, {_schema}.images, {_schema}.pool_events"
        );
        if (session.Warnings is [var warning, ..])
        {
            throw new StoreException($"PostgreSQL did not vacuum: {warning}")
            {
                Advice = $"The record is erased, but PostgreSQL keeps a copy until its next vacuum. It says: {warning}",
            };
        }
    }

    public override void Dispose() => _pool.Dispose();

    /// <returns>The schema that has the tables.</returns>
    private string CreateOrMigrate(string firstSchema)
    {
        using var session = new PostgresSession(_pool, inTransaction: true, MigrationLimit);

        // Servers that start together take turns.
        session.Query("SELECT pg_advisory_xact_lock($1)", _ => 0, MigrationLock);

        // Creating a schema needs a right that the role may lack, even if the schema exists.
        bool schemaIsMissing = session.Query("SELECT current_schema()", row => row.IsDBNull(0)).Single();
        if (schemaIsMissing)
        {
            session.RunScript($"CREATE SCHEMA IF NOT EXISTS {firstSchema}");
        }

        Migrator.Migrate(session, Dialect);
        string schema = session.Query("SELECT quote_ident(current_schema())", row => row.GetString(0)).Single();
        session.Commit();
        return schema;
    }
}
