using System.Diagnostics;
using Npgsql;

namespace Emptor.Server.Tests.Support;

/// <summary>A real PgBouncer in front of a database, with few connections for its clients to share.</summary>
internal sealed class PgBouncer : IDisposable
{
    private readonly string _settings = Path.Combine(Path.GetTempPath(), $"emptor-pgbouncer-{Guid.NewGuid():N}.ini");
    private readonly Process _process;

    public PgBouncer(string database, string mode)
    {
        string program = Programs.Find(["pgbouncer"], "/usr/sbin");
        Needs.Program("PgBouncer", program);
        var server = new NpgsqlConnectionStringBuilder(database);
        int port = Programs.FreePort();
        Connection = $"Host=127.0.0.1;Port={port};Username={server.Username};Database=pooled";

        // It refuses to run as root. Taking its connections in turn makes sure that a client meets several.
        File.WriteAllText(
            _settings,
            $"""
            [databases]
            pooled = host=127.0.0.1 port={server.Port} dbname={server.Database} user={server.Username}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_type = any
            pool_mode = {mode}
            default_pool_size = {(mode == "session" ? 60 : 3)}
            server_round_robin = 1
            log_connections = 0
            log_disconnections = 0
            {(Environment.IsPrivilegedProcess ? "user = nobody" : "")}
            """
        );
        _process = Process.Start(new ProcessStartInfo(program, [_settings]) { RedirectStandardError = true });
        string line;
        do
        {
            line = _process.StandardError.ReadLine();
            Assert.True(line is not null, "PgBouncer did not start.");
        } while (!line.Contains("process up", StringComparison.Ordinal));

        _ = _process.StandardError.ReadToEndAsync();
    }

    public string Connection { get; }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        File.Delete(_settings);
    }
}
