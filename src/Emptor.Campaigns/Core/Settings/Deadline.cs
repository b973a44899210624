using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Emptor.Campaigns;

/// <summary>Reads and checks the time at which participants stop coming. It is kept in UTC.</summary>
internal static class Deadline
{
    public const string Expected = "a time with its zone, such as 2030-01-31T18:00Z or 2030-01-31T18:00+01:00";

    private static readonly string[] Formats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz", "yyyy-MM-dd'T'HH:mmzzz"];

    /// <summary>The time that an ISO 8601 text gives. Without a zone it would be a guess, so then it is null.</summary>
    public static DateTime? TryParse(string? text)
    {
        string? withOffset = text is [.. var time, 'Z'] ? $"{time}+00:00" : text;
        var culture = CultureInfo.InvariantCulture;
        bool isTime = DateTimeOffset.TryParseExact(withOffset, Formats, culture, DateTimeStyles.None, out var parsed);
        return isTime ? parsed.UtcDateTime : null;
    }

    /// <exception cref="InputException">The value is no such text.</exception>
    public static DateTime Read(JsonElement value)
    {
        bool isText = value.ValueKind == JsonValueKind.String && value.TryGetDateTimeOffset(out _);
        var time = isText ? TryParse(value.GetString()) : null;
        FieldCheck.Require(time is not null, "deadline", Expected);
        return time.Value;
    }

    /// <exception cref="InputException">It has passed.</exception>
    public static void RequireAhead(DateTime? deadline, DateTime now) =>
        FieldCheck.Require(deadline is null || deadline > now, "deadline", $"later than now, {now:s}Z");
}

internal sealed class DeadlineConverter : JsonConverter<DateTime>
{
    public override DateTime Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Deadline.Read(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, DateTime value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value);
}
