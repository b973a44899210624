using Emptor.Campaigns.Running;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Emptor.Server.Hosting;

/// <summary>Sends metrics to an OpenTelemetry collector. Traces are left out, since they would hold sellers' links.</summary>
internal static class Telemetry
{
    /// <summary>Starts the export if the standard variables name a collector. Disposing it sends the last figures.</summary>
    public static IDisposable? Start(Func<string, string?> variable) =>
        (variable("OTEL_EXPORTER_OTLP_ENDPOINT") ?? variable("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT")) is null
            ? null
            : Sdk.CreateMeterProviderBuilder()
                .ConfigureResource(resource => resource.AddService(variable("OTEL_SERVICE_NAME") ?? "emptor"))
                .AddMeter(
                    Meters.Name,
                    "Microsoft.AspNetCore.Hosting",
                    "Microsoft.AspNetCore.RateLimiting",
                    "System.Runtime"
                )
                .AddOtlpExporter()
                .Build();
}
