using System.Text.Json;
using Emptor.Files.Formats;

namespace Emptor.Files.Labels;

/// <summary>Looks into JSON whose parts may be absent, or of another kind than expected.</summary>
internal static class JsonParts
{
    /// <summary>A field of an object. Where there is none, its kind is undefined.</summary>
    public static JsonElement Part(this JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out var part) ? part : default;

    public static JsonElement[] Entries(this JsonElement list) => list.IsList() ? [.. list.EnumerateArray()] : [];

    public static bool IsList(this JsonElement value) => value.ValueKind == JsonValueKind.Array;

    public static bool IsTrue(this JsonElement value) => value.ValueKind == JsonValueKind.True;

    /// <summary>A value as a cell, which is empty for an object or for none.</summary>
    public static string Text(this JsonElement value) =>
        value.ValueKind is JsonValueKind.Object or JsonValueKind.Undefined ? "" : JsonFile.TextOf(value);

    /// <summary>Puts each value of an object, if it is one, into a table's last row.</summary>
    public static void CopyTo(this JsonElement fields, TableBuilder table, string prefix)
    {
        if (fields.ValueKind == JsonValueKind.Object)
        {
            JsonFile.Flatten(fields, prefix, (name, value) => table.TrySet(name, value.Text()));
        }
    }
}
