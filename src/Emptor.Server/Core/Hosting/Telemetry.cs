using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Emptor.Server;

/// <summary>Sends metrics to an OpenTelemetry collector. It sends no traces, which would hold sellers' links.</summary>
internal static class Telemetry
{
    /// <summary>Starts the export if the standard variables ask for it.</summary>
    /// <returns>The export, which sends its last figures when it is disposed, or null.</returns>
    public static IDisposable? Start(OtlpVariables variables)
    {
        if (variables.Read() is not { } otlp)
        {
            return null;
        }

        // The later of two names wins, so the variables can replace the service's name and its instance's.
        return Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource => resource.AddService("emptor").AddEnvironmentVariableDetector())
            .AddMeter(Meters.Name)
            .AddMeter("Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting", "System.Runtime")
            .AddOtlpExporter(exporter =>
            {
                exporter.Endpoint = otlp.Endpoint;
                exporter.Protocol = otlp.Protocol;
                exporter.Headers = otlp.Headers;
                exporter.TimeoutMilliseconds = otlp.TimeoutMilliseconds;
                exporter.Compression = otlp.Compression;
            })
            .Build();
    }
}
