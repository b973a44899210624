using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>An item to add to a pool.</summary>
/// <param name="Item">Its name, which exports use and workers never see.</param>
/// <param name="Record">
/// Its values by column: those that workers see, and the features. Null is a missing value.
/// </param>
/// <param name="Known">Its label, if you know that. It then serves to check workers.</param>
/// <param name="Image">A PNG, JPEG, GIF or WebP file, in Base64.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ItemEntry(
    string Item,
    Dictionary<string, string?>? Record = null,
    string? Known = null,
    byte[]? Image = null
)
{
    /// <summary>
    /// An image's media type by its first bytes, or null if it is none that every browser shows safely.
    /// </summary>
    public static string? MediaTypeOf(ReadOnlySpan<byte> image) =>
        image switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
            [0xFF, 0xD8, 0xFF, ..] => "image/jpeg",
            _ when image.StartsWith("GIF8"u8) => "image/gif",
            { Length: > 12 } when image.StartsWith("RIFF"u8) && image[8..].StartsWith("WEBP"u8) => "image/webp",
            _ => null,
        };
}
