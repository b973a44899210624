using System.Collections.Concurrent;
using Emptor.Campaigns;
using Microsoft.Extensions.Logging;

namespace Emptor.Server.Tests.Support;

/// <summary>A base for tests that drive the real host, in this process, on a store of their own.</summary>
public abstract class Served(bool onPostgres = false) : Scratch, IAsyncLifetime
{
    private readonly LogLines _logs = new();
    private readonly List<(EmptorServer Server, Store Store)> _running = [];

    protected string Database { get; private set; }

    protected TestClock Clock { get; } = new();

    protected Uri Address => _running[0].Server.Addresses[0];

    protected Api Operator => new(() => Address, Api.OperatorKey);

    protected string Logs => string.Join('\n', _logs.Lines);

    private protected Store Store => _running[0].Store;

    /// <summary>A second replica's campaigns, whose caches the server's own know nothing of.</summary>
    private protected CampaignRegistry NewRegistry() =>
        new(new CampaignHost(Store, Clock, (_, error) => throw error), CampaignKinds.All);

    public virtual async ValueTask InitializeAsync()
    {
        Database = onPostgres ? SharedPostgres.NewDatabase() : null;
        await Start();
    }

    public virtual async ValueTask DisposeAsync()
    {
        await Stop();
        Dispose();
        Assert.DoesNotContain("A fault in", Logs);
        GC.SuppressFinalize(this);
    }

    protected Task<TestCampaign> Create(object changes = null) => TestCampaign.Create(Operator, Clinic.File(changes));

    protected async Task Stop()
    {
        foreach (var (server, store) in _running)
        {
            await server.DisposeAsync();
            store.Dispose();
        }

        _running.Clear();
    }

    /// <summary>Runs the tool as this server's operator. The arguments are those of <see cref="ToolRun.Of"/>.</summary>
    private protected ToolRun Run(string line, params string[] values) =>
        ToolRun.With(
            new() { ["EMPTOR_SERVER"] = Address.ToString(), ["EMPTOR_API_KEY"] = Api.OperatorKey },
            line,
            values
        );

    /// <summary>Changes the options of every server that a test starts.</summary>
    private protected virtual ServerOptions Configure(ServerOptions options) => options;

    /// <summary>Starts a server, which on PostgreSQL may be a further replica.</summary>
    private protected async Task<EmptorServer> Start(
        Func<ServerOptions, ServerOptions> change = null,
        Store store = null
    )
    {
        store ??= Database is null ? new SqliteStore(PathOf("store")) : new PostgresStore(Database);
        var options = new ServerOptions
        {
            Urls = [ServerOptions.AnyLocalPort],
            OperatorKey = Api.OperatorKey,
            Clock = Clock,
            Logs = logs => logs.AddProvider(_logs),
        };
        options = Configure(options);
        _running.Add((await EmptorServer.StartAsync(store, change?.Invoke(options) ?? options), store));
        return _running[^1].Server;
    }

    private protected async Task<EmptorServer> Restart(Func<ServerOptions, ServerOptions> change = null)
    {
        await Stop();
        return await Start(change);
    }

    private sealed class LogLines : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Lines { get; } = new();

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception exception,
            Func<TState, Exception, string> formatter
        ) => Lines.Enqueue($"{formatter(state, exception)} {exception}");

        public void Dispose() { }
    }
}

/// <summary>A clock that moves only when it is told to.</summary>
public sealed class TestClock : TimeProvider
{
    public DateTimeOffset Now { get; set; } = DateTimeOffset.UtcNow;

    public override DateTimeOffset GetUtcNow() => Now;
}
