using System.Globalization;
using System.Text.Json;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Campaigns.Offers;

/// <summary>
/// A record and a cost that a seller has sent, checked. It is never stored or logged unless it is bought.
/// </summary>
internal sealed class Submission
{
    /// <param name="schema">The campaign's columns. Other fields of the record are dropped.</param>
    /// <param name="record">An object from column name to value.</param>
    /// <param name="cost">A number, or a number as text.</param>
    /// <exception cref="InputException">A field is wrong. It is the exception's setting.</exception>
    public Submission(Schema schema, JsonElement record, JsonElement cost)
    {
        Cells = schema.Encoder.Cells(ReadFields(schema.Encoder, record));
        Record = schema.Encoder.Encode(Cells);
        CostText = ReadText(cost, "cost") ?? "";
        Cost = Money.Covering(ParseAmount(CostText, "cost"));
    }

    public string?[] Cells { get; }

    public Example Record { get; }

    public Money Cost { get; }

    /// <summary>The cost as the seller wrote it, which is what they may have hashed.</summary>
    public string CostText { get; }

    /// <summary>The price that a seller has agreed to, less any binary noise.</summary>
    public static Money ReadPrice(JsonElement price)
    {
        double amount = ParseAmount(ReadText(price, "price") ?? "", "price");
        return Money.FromMicros((long)Math.Round(amount * Money.MicrosPerMajor));
    }

    private static double ParseAmount(string text, string field)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double amount);
        if (isNumber && amount >= 0 && amount <= Money.Limit.ToDouble())
        {
            return amount;
        }

        string given = text.Length == 0 ? "" : $", not {Wording.Quote(text)}";
        throw new InputException($"'{field}' must be a number from zero to a trillion{given}.", field);
    }

    private static List<KeyValuePair<string, string?>> ReadFields(RecordEncoder encoder, JsonElement record)
    {
        if (record.ValueKind != JsonValueKind.Object)
        {
            throw new InputException("'record' must be an object from column name to value.", "record");
        }

        List<KeyValuePair<string, string?>> fields = new(encoder.Columns.Count);
        foreach (var field in record.EnumerateObject())
        {
            string name = Unescape(field, static property => property.Name, "record");
            if (encoder.CellOf(name) is not null)
            {
                fields.Add(new(name, ReadText(field.Value, name)));
            }
        }

        return fields;
    }

    private static string? ReadText(JsonElement value, string field)
    {
        string? text = value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => null,
            JsonValueKind.String => Unescape(value, static element => element.GetString() ?? "", field),
            JsonValueKind.Object or JsonValueKind.Array => throw new InputException(
                $"{Wording.Quote(field)} must be one value, not a list or an object.",
                field
            ),
            _ => value.GetRawText(),
        };
        if (text?.Length > CampaignLimits.ValueLength)
        {
            string limit = Wording.Count(CampaignLimits.ValueLength);
            throw new InputException($"{Wording.Quote(field)} is longer than the limit of {limit} characters.", field);
        }

        return text;
    }

    /// <summary>JSON is parsed lazily, so text that is not Unicode shows only when it is read.</summary>
    private static string Unescape<T>(T source, Func<T, string> read, string field)
    {
        try
        {
            return read(source);
        }
        catch (InvalidOperationException)
        {
            throw new InputException($"{Wording.Quote(field)} holds text that is not valid Unicode.", field);
        }
    }
}
