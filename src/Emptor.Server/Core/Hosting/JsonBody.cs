using System.Reflection;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http.Metadata;

namespace Emptor.Server;

/// <summary>A request's JSON, whose faults are reported by field. An empty body is an empty object.</summary>
internal sealed class JsonBody<T>(byte[] bytes)
    : IBindableFromHttpContext<JsonBody<T>>,
        IEndpointParameterMetadataProvider
{
    /// <summary>The body without its byte order mark, if it has one.</summary>
    public ReadOnlySpan<byte> Json
    {
        get
        {
            if (bytes.Length == 0)
            {
                return "{}"u8;
            }

            var byteOrderMark = Encoding.UTF8.Preamble;
            return bytes.AsSpan().StartsWith(byteOrderMark) ? bytes.AsSpan(byteOrderMark.Length) : bytes;
        }
    }

    public static async ValueTask<JsonBody<T>?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        using var buffer = new MemoryStream();
        await context.Request.BodyReader.CopyToAsync(buffer, context.RequestAborted);
        return new JsonBody<T>(buffer.ToArray());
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
