using System.Globalization;
using OpenTelemetry.Exporter;

namespace Emptor.Server;

/// <summary>Where and how metrics are sent.</summary>
internal sealed record OtlpSettings(
    Uri Endpoint,
    OtlpExportProtocol Protocol,
    string? Headers,
    int TimeoutMilliseconds,
    OtlpExportCompression Compression
);

/// <summary>
/// Reads the exporter's variables as the OpenTelemetry specification has them. The SDK's exporter would miss
/// <c>OTEL_METRICS_EXPORTER</c> and every variable that is for metrics alone, and default to gRPC.
/// </summary>
/// <param name="variable">Gives a variable's value, or null if it is unset or empty.</param>
/// <param name="warn">Takes a note on each value that is not understood, and so counts as unset.</param>
internal sealed class OtlpVariables(Func<string, string?> variable, Action<string> warn)
{
    private const string ForMetrics = "OTEL_EXPORTER_OTLP_METRICS_";
    private const string ForAll = "OTEL_EXPORTER_OTLP_";
    private const int GrpcPort = 4317;
    private const int HttpPort = 4318;
    private const int DefaultTimeoutMilliseconds = 10_000;

    /// <summary>Null if no metrics are to be sent.</summary>
    public OtlpSettings? Read()
    {
        bool isDisabled = Word("OTEL_SDK_DISABLED", "true", "false") == "true";
        string? exporter = Exporter();
        var exactEndpoint = Address(ForMetrics + "ENDPOINT");
        var baseEndpoint = Address(ForAll + "ENDPOINT");
        bool isAskedFor = exporter == "otlp" || exactEndpoint is not null || baseEndpoint is not null;
        if (isDisabled || exporter == "none" || !isAskedFor)
        {
            return null;
        }

        var protocol = Protocol(exactEndpoint ?? baseEndpoint);
        bool compresses = Setting("COMPRESSION", name => Word(name, "gzip", "none")) == "gzip";
        return new OtlpSettings(
            exactEndpoint ?? EndpointUnder(baseEndpoint, protocol),
            protocol,
            Setting("HEADERS", Headers),
            Setting("TIMEOUT", Timeout) ?? DefaultTimeoutMilliseconds,
            compresses ? OtlpExportCompression.GZip : OtlpExportCompression.None
        );
    }

    /// <summary>The variable for metrics comes before the one for all signals.</summary>
    private static T? Setting<T>(string suffix, Func<string, T?> read) =>
        read(ForMetrics + suffix) ?? read(ForAll + suffix);

    private static Uri EndpointUnder(Uri? baseEndpoint, OtlpExportProtocol protocol)
    {
        if (protocol == OtlpExportProtocol.Grpc)
        {
            return baseEndpoint ?? new Uri($"http://localhost:{GrpcPort}");
        }

        var endpoint = new UriBuilder(baseEndpoint ?? new Uri($"http://localhost:{HttpPort}"));
        endpoint.Path = endpoint.Path.TrimEnd('/') + "/v1/metrics";
        return endpoint.Uri;
    }

    /// <summary>Release 1.0.0 defaulted to gRPC, so that stays the default for gRPC's own port.</summary>
    private OtlpExportProtocol Protocol(Uri? endpoint)
    {
        string? named = Setting("PROTOCOL", name => Word(name, "grpc", "http/protobuf"));
        bool isGrpc = named is null ? endpoint?.Port == GrpcPort : named == "grpc";
        return isGrpc ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
    }

    /// <summary>It may be a list, of which Emptor has only OTLP.</summary>
    private string? Exporter()
    {
        const string Name = "OTEL_METRICS_EXPORTER";
        string[] listed = variable(Name)?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries) ?? [];
        if (listed.Any(exporter => exporter is not ("otlp" or "none")))
        {
            warn($"{Name} names an exporter other than otlp or none, which is ignored.");
        }

        return listed.Contains("otlp") ? "otlp" : listed.FirstOrDefault(exporter => exporter == "none");
    }

    private string? Word(string name, params string[] known) =>
        Valid(name, string.Join(" or ", known), text => known.Contains(text.ToLowerInvariant()))?.ToLowerInvariant();

    private Uri? Address(string name)
    {
        static bool IsAddress(string text) =>
            Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https";
        return Valid(name, "an http or https address", IsAddress) is { } address ? new Uri(address) : null;
    }

    private string? Headers(string name) =>
        Valid(name, "a list of name=value", text => text.Split(',').All(header => header.Trim().IndexOf('=') > 0));

    private int? Timeout(string name)
    {
        static bool IsNumber(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out _);
        if (Valid(name, "a number of milliseconds", IsNumber) is not { } number)
        {
            return null;
        }

        // Zero means no limit.
        int milliseconds = int.Parse(number, CultureInfo.InvariantCulture);
        return milliseconds == 0 ? int.MaxValue : milliseconds;
    }

    /// <summary>The note leaves out the value, since that may hold a password.</summary>
    private string? Valid(string name, string expected, Func<string, bool> isValid)
    {
        string? text = variable(name);
        if (text is null || isValid(text))
        {
            return text;
        }

        warn($"{name} is not {expected}, so it is ignored.");
        return null;
    }
}
