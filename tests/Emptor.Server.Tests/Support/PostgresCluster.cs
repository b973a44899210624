using Npgsql;

[assembly: AssemblyFixture(typeof(SharedPostgres))]

namespace Emptor.Server.Tests.Support;

/// <summary>A real PostgreSQL server of the tests' own, on a free loopback port.</summary>
internal sealed class PostgresCluster : IDisposable
{
    private const string Debian = "/usr/lib/postgresql";

    private static readonly string[] Settings =
    [
        "listen_addresses=127.0.0.1",
        "unix_socket_directories=''",
        "max_connections=300",
        // Commits are not durable by this server's default, so the tests show that Emptor asks for it.
        "synchronous_commit=off",
    ];

    private readonly string _folder = Path.Combine(Path.GetTempPath(), $"emptor-postgres-{Guid.NewGuid():N}");
    private readonly int _port = Programs.FreePort();
    private readonly string _control = Find("pg_ctl");
    private readonly string[] _settings;

    public PostgresCluster(params string[] moreSettings)
    {
        _settings = [.. Settings, .. moreSettings];
        Needs.Program("PostgreSQL", _control);
        Control("initdb", "-o", "--auth=trust --username=emptor --encoding=UTF8 --locale=C --no-sync");
        Start();
    }

    public static string Find(string program) =>
        Programs.Find(
            [program],
            Directory.Exists(Debian) ? Directory.GetDirectories(Debian).Select(v => $"{v}/bin") : []
        );

    /// <summary>A connection of the test's own, outside any pool. It is not yet open.</summary>
    public static NpgsqlConnection Connect(string database) =>
        new($"{database};Pooling=false;GSS Encryption Mode=Disable");

    /// <summary>The connection string of a new, empty database.</summary>
    public string NewDatabase()
    {
        string name = $"d{Guid.NewGuid():N}",
            server = $"Host=127.0.0.1;Port={_port};Username=emptor";
        using var connection = Connect($"{server};Database=postgres");
        connection.Open();
        using var create = new NpgsqlCommand($"CREATE DATABASE {name} TEMPLATE template0", connection);
        create.ExecuteNonQuery();
        return $"{server};Database={name}";
    }

    /// <summary>Stops it without a checkpoint, as a power cut would, and starts it again.</summary>
    public void Crash()
    {
        Control("stop", "-m", "immediate");
        Start();
    }

    public void Dispose()
    {
        Control("stop", "-m", "immediate");
        Directory.Delete(_folder, recursive: true);
    }

    private void Start() =>
        Control(
            "start",
            "-w",
            "-l",
            Path.Combine(_folder, "log"),
            "-o",
            $"-p {_port} -c {string.Join(" -c ", _settings)}"
        );

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private void Control(params string[] words) =>
        Programs.Run([
            .. Environment.IsPrivilegedProcess ? ["runuser", "-u", "postgres", "--"] : Array.Empty<string>(),
            _control,
            "-D",
            _folder,
            .. words,
        ]);
}

/// <summary>One server for all the tests that do not restart it.</summary>
public sealed class SharedPostgres : IDisposable
{
    /// <summary>It flushes nothing: a checkpoint would wait for the files of every test's database.</summary>
    private static readonly Lazy<PostgresCluster> Cluster = new(() => new PostgresCluster("fsync=off"));

    public static string NewDatabase()
    {
        Needs.SlowMark("PostgreSQL");
        return Cluster.Value.NewDatabase();
    }

    public void Dispose()
    {
        if (Cluster.IsValueCreated)
        {
            Cluster.Value.Dispose();
        }
    }
}
