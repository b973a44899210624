using Emptor.Campaigns.Running;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Emptor.Server.Hosting;

/// <summary>Sends metrics to an OpenTelemetry collector. It sends no traces, which would hold sellers' links.</summary>
internal static class Telemetry
{
    /// <summary>Starts the export if the standard variables name a collector.</summary>
    /// <returns>The export, which sends its last figures when it is disposed, or null.</returns>
    public static IDisposable? Start(Func<string, string?> variable)
    {
        string? collector = variable("OTEL_EXPORTER_OTLP_ENDPOINT") ?? variable("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT");
        if (collector is null)
        {
            return null;
        }

        return Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource => resource.AddService(variable("OTEL_SERVICE_NAME") ?? "emptor"))
            .AddMeter(Meters.Name)
            .AddMeter("Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting", "System.Runtime")
            .AddOtlpExporter()
            .Build();
    }
}
