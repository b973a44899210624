using Microsoft.AspNetCore.Http.Metadata;

namespace Emptor.Server;

/// <summary>The most bytes that a route takes.</summary>
internal sealed record BodyLimit(long? MaxRequestBodySize) : IRequestSizeLimitMetadata
{
    public const int DefaultBytes = 1 << 20;
    public const int LargeBytes = 32 << 20;

    /// <summary>For a campaign file, a pilot table or a list of sellers.</summary>
    public static BodyLimit Large { get; } = new(LargeBytes);
}
