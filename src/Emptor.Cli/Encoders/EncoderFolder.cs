using System.Text.Json;

namespace Emptor.Cli.Encoders;

/// <summary>
/// The files that come with a sentence model. They lie beside it or, if it is in onnx/, one folder up.
/// </summary>
internal sealed record EncoderFolder(string ModelPath)
{
    /// <summary>Whether a text's vector is its first token's, and not the mean of all.</summary>
    public bool PoolsFirstToken =>
        Field(ReadJson(Path.Combine("1_Pooling", "config.json")), "pooling_mode_cls_token")?.ValueKind
        == JsonValueKind.True;

    public static JsonElement? Field(JsonElement? json, string name) =>
        json is { ValueKind: JsonValueKind.Object } fields && fields.TryGetProperty(name, out var field) ? field : null;

    /// <summary>A file's text, or null if there is none of that name.</summary>
    public string? Read(string name)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(ModelPath)) ?? "";
        string[] places = [Path.Combine(folder, name), Path.Combine(folder, "..", name)];
        return places.FirstOrDefault(File.Exists) is { } path ? TextFile.ReadAll(InputFile.OnDisk(path)) : null;
    }

    public JsonElement? ReadJson(string name)
    {
        try
        {
            return Read(name) is { } json ? JsonElement.Parse(json) : null;
        }
        catch (JsonException)
        {
            throw new InputException($"The file {name} of {InputFile.Quote(ModelPath)} is not valid JSON.", "Encoder");
        }
    }
}
