using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Emptor.Server.Tests.Routes;

/// <summary>The SDK reads some variables from the process, so each test starts one, and collects from it.</summary>
[Slow]
public class TelemetryTests : Served
{
    private readonly ConcurrentQueue<(string Path, string Team, string Body)> _received = new();

    [Fact]
    public async Task The_variables_for_metrics_come_before_the_general_ones_and_the_resource_names_the_service()
    {
        await Serve(collector =>
            new()
            {
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"{collector}collect/general",
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "grpc",
                ["OTEL_EXPORTER_OTLP_HEADERS"] = "team=general",
                ["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"] = $"{collector}collect/exactly-here",
                ["OTEL_EXPORTER_OTLP_METRICS_PROTOCOL"] = "http/protobuf",
                ["OTEL_EXPORTER_OTLP_METRICS_HEADERS"] = "team=data%20buying",
                ["OTEL_RESOURCE_ATTRIBUTES"] = "service.name=panel-east,service.instance.id=replica-7",
            }
        );

        Assert.NotEmpty(_received);
        Assert.All(_received, export => Assert.Equal(("exactly-here", "data buying"), (export.Path, export.Team)));
        Assert.All(["panel-east", "replica-7"], name => Assert.Contains(name, _received.First().Body));
    }

    [Fact]
    public async Task No_exporter_means_that_nothing_is_sent()
    {
        await Serve(collector =>
            new()
            {
                ["OTEL_EXPORTER_OTLP_ENDPOINT"] = $"{collector}collect",
                ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
                ["OTEL_METRICS_EXPORTER"] = "none",
            }
        );

        Assert.Empty(_received);
    }

    private async Task Serve(Func<Uri, Dictionary<string, string>> variables)
    {
        await Restart(options => options with { MoreRoutes = app => app.MapPost("/collect/{*path}", Collect) });
        using var server = new ServerProcess("--data", PathOf("other"))
        {
            Environment = { ["NO_PROXY"] = "127.0.0.1" },
        };
        variables(Address).ToList().ForEach(variable => server.Environment[variable.Key] = variable.Value);
        await server.Start();
        Assert.Equal(0, await server.Terminate());
    }

    private async Task Collect(HttpRequest request, string path)
    {
        using var body = new StreamReader(request.Body, Encoding.Latin1);
        _received.Enqueue((path, request.Headers["team"], await body.ReadToEndAsync()));
    }
}
