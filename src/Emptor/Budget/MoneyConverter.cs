using System.Text.Json;
using System.Text.Json.Serialization;

namespace Emptor.Pricing;

/// <summary>In JSON an amount is a number in major units.</summary>
internal sealed class MoneyConverter : JsonConverter<Money>
{
    public override Money Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        decimal amount = reader.GetDecimal();
        return Money.CanRepresent(amount) ? Money.FromMajor(amount) : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, Money value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value.Major);
}
