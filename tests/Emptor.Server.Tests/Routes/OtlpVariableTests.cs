namespace Emptor.Server.Tests.Routes;

/// <summary>Only the variables are read here. Nothing is sent.</summary>
public class OtlpVariableTests
{
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("", "")]
    [InlineData("ENDPOINT=http://c:4318", "HttpProtobuf http://c:4318/v1/metrics")]
    [InlineData("ENDPOINT=https://c/otlp/", "HttpProtobuf https://c/otlp/v1/metrics")]
    [InlineData("ENDPOINT=http://c:4317", "Grpc http://c:4317/")]
    [InlineData("ENDPOINT=https://c PROTOCOL=GRPC", "Grpc https://c/")]
    [InlineData("ENDPOINT=http://c METRICS_ENDPOINT=http://m", "HttpProtobuf http://m/")]
    [InlineData("OTEL_METRICS_EXPORTER=otlp", "HttpProtobuf http://localhost:4318/v1/metrics")]
    [InlineData("OTEL_METRICS_EXPORTER=otlp METRICS_PROTOCOL=grpc", "Grpc http://localhost:4317/")]
    [InlineData("ENDPOINT=http://c OTEL_METRICS_EXPORTER=None", "")]
    [InlineData("ENDPOINT=http://c OTEL_SDK_DISABLED=TRUE", "")]
    public void The_variables_choose_the_protocol_and_the_address(string variables, string expected)
    {
        var settings = Read(variables);

        Assert.Equal(expected, $"{settings?.Protocol} {settings?.Endpoint}".Trim());
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("OTEL_SDK_DISABLED=1")]
    [InlineData("OTEL_METRICS_EXPORTER=prometheus")]
    [InlineData("METRICS_ENDPOINT=c:4318")]
    [InlineData("PROTOCOL=http/json")]
    [InlineData("HEADERS=secret")]
    [InlineData("TIMEOUT=-1")]
    [InlineData("COMPRESSION=zstd")]
    public void A_value_that_is_not_understood_gets_a_warning_and_counts_as_unset(string variable)
    {
        Assert.Equal(Read("ENDPOINT=http://c"), Read($"ENDPOINT=http://c {variable}"));

        Assert.Contains(variable.Split('=')[0], Assert.Single(_warnings));
        Assert.DoesNotContain("secret", _warnings[0]);
    }

    private OtlpSettings Read(string variables)
    {
        var values = variables
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(entry =>
                entry.StartsWith("OTEL_", StringComparison.Ordinal) ? entry : $"OTEL_EXPORTER_OTLP_{entry}"
            )
            .ToDictionary(entry => entry.Split('=')[0], entry => entry.Split('=')[1]);
        return new OtlpVariables(values.GetValueOrDefault, _warnings.Add).Read();
    }
}
