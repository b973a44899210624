using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>An item's image, as a route's answer.</summary>
internal static class ItemImage
{
    /// <summary>What is left of an erased image has no media type.</summary>
    public static IResult Of(byte[]? image) =>
        image is not null && ItemEntry.MediaTypeOf(image) is { } mediaType
            ? Results.Bytes(image, mediaType)
            : Results.NotFound();
}
