using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;

namespace Emptor.Campaigns;

/// <summary>The one JSON dialect of the campaign file, the journal, the store and the routes.</summary>
internal static partial class CampaignJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.PropertyNameCaseInsensitive = false;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.AllowDuplicateProperties = false;
        options.MaxDepth = 64;
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { AddSubclasses, PutBaseFirst } };

        // Messages stay readable. No page takes this JSON without encoding it.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        return options;
    }

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Options);

    public static T Read<T>(string json) => JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException();

    public static T Read<T>(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException();

    /// <summary>An enum's value as it is spelled in JSON.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The enum's value that is spelled so in JSON.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static T Parse<T>(string name, string field)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        foreach (var value in values)
        {
            if (Name(value) == name)
            {
                return value;
            }
        }

        string names = string.Join(", ", values.Select(Name));
        throw new InputException($"'{field}' must be one of {names}, not {Phrase.Quote(name)}.", field);
    }

    /// <summary>What is wrong with a user's JSON, in words that name its field and none of Emptor's types.</summary>
    public static InputException Explain(JsonException error, string subject)
    {
        string? field = error.Path is ['$', '.', .. var path] ? path : null;
        var missing = MissingProperty().Match(error.Message);
        if (missing.Success)
        {
            string name = missing.Groups[1].Value;
            string fullName = field is null ? name : $"{field}.{name}";
            return new InputException($"{subject} needs the field {Phrase.Quote(fullName)}.", fullName);
        }

        // The reader's own exception is the only one of this type that the serializer wraps.
        bool isSyntaxError = error.InnerException is JsonException;
        if (isSyntaxError || field is null)
        {
            string place = $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}";
            return new InputException($"{subject} is not a valid JSON object: see {place}.");
        }

        if (error.Message.Contains("could not be mapped", StringComparison.Ordinal))
        {
            return new InputException($"{subject} has the unknown field {Phrase.Quote(field)}.", field);
        }

        if (error.Message.StartsWith("Duplicate", StringComparison.Ordinal))
        {
            return new InputException($"{subject} gives {Phrase.Quote(field)} twice.", field);
        }

        return new InputException($"{subject} has a value of the wrong kind or size in {Phrase.Quote(field)}.", field);
    }

    /// <summary>A polymorphic type of the core cannot list its subclasses, since the kinds declare them.</summary>
    private static void AddSubclasses(JsonTypeInfo info)
    {
        if (info.PolymorphismOptions is not { DerivedTypes: var derived })
        {
            return;
        }

        foreach (var type in info.Type.Assembly.GetTypes().Where(type => type.IsSubclassOf(info.Type)))
        {
            string? name = type.GetCustomAttribute<StoredAsAttribute>()?.Name;
            derived.Add(name is null ? new JsonDerivedType(type) : new JsonDerivedType(type, name));
        }
    }

    /// <summary>The serializer would write a subclass's fields before those that all kinds have.</summary>
    private static void PutBaseFirst(JsonTypeInfo info)
    {
        foreach (var own in info.Properties.Where(property => property.DeclaringType == info.Type).ToList())
        {
            info.Properties.Remove(own);
            info.Properties.Add(own);
        }
    }

    [GeneratedRegex(@"missing required properties[^:]*: '?(\w+)")]
    private static partial Regex MissingProperty();
}

/// <summary>The value of <c>type</c> by which stored JSON names this subclass. It can never change.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class StoredAsAttribute(string name) : Attribute
{
    public string Name => name;
}
