using System.Reflection;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;

namespace Emptor.Server.Hosting;

/// <summary>A request's JSON, whose faults are reported by field. An empty body is an empty object.</summary>
internal sealed class Body<T>(byte[] bytes) : IBindableFromHttpContext<Body<T>>, IEndpointParameterMetadataProvider
{
    public ReadOnlySpan<byte> Json =>
        bytes.Length == 0 ? "{}"u8 : bytes.AsSpan(bytes.AsSpan().StartsWith(Encoding.UTF8.Preamble) ? 3 : 0);

    public static async ValueTask<Body<T>?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        using var buffer = new MemoryStream();
        await context.Request.BodyReader.CopyToAsync(buffer, context.RequestAborted);
        return new Body<T>(buffer.ToArray());
    }

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        builder.Metadata.Add(new AcceptsMetadata(["application/json"], typeof(T)));

    /// <exception cref="InputException">It is not JSON of the right shape.</exception>
    public T Read()
    {
        try
        {
            return CampaignJson.Read<T>(Json);
        }
        catch (JsonException error)
        {
            throw CampaignJson.Explain(error, "The request");
        }
    }
}

/// <summary>The most bytes that a route takes.</summary>
internal sealed record BodyLimit(long? MaxRequestBodySize) : IRequestSizeLimitMetadata
{
    public const int Default = 1 << 20,
        LargeBytes = 32 << 20;

    /// <summary>For a campaign file, a pilot table or a list of sellers.</summary>
    public static BodyLimit Large { get; } = new(LargeBytes);
}
