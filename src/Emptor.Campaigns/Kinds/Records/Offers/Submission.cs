using System.Text.Json;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// A record and a cost that a seller has sent, checked. It is never stored or logged unless it is bought.
/// </summary>
internal sealed class Submission
{
    /// <param name="settings">The campaign. Fields of the record that it does not ask for are dropped.</param>
    /// <param name="record">An object from column name to value.</param>
    /// <param name="cost">A number, or a number as text.</param>
    /// <param name="seconds">How long the form took to fill in, if the seller's page said.</param>
    /// <exception cref="InputException">A field is wrong. It is the exception's setting.</exception>
    public Submission(RecordSettings settings, JsonElement record, JsonElement cost, double? seconds = null)
    {
        var encoder = settings.Schema.Encoder;
        Cells = encoder.Cells(ReadFields(encoder, record));
        Record = encoder.Encode(Cells);
        settings.Ranges.Require(Cells);
        FailedAttention = CountWrongAnswers(settings.Attention, record) > 0;
        Seconds = seconds is null or (>= 0 and < double.PositiveInfinity)
            ? seconds
            : throw new InputException("'seconds' must be zero or more.", nameof(seconds));
        CostText = ReadText(cost, "cost") ?? "";
        Cost = Money.Covering(ParseAmount(CostText, "cost"));
    }

    public string?[] Cells { get; }

    public Example Record { get; }

    public Money Cost { get; }

    /// <summary>Whether an attention question was answered wrongly. The seller is not told.</summary>
    public bool FailedAttention { get; }

    public double? Seconds { get; }

    /// <summary>The number of the wording that the seller read, if their client said.</summary>
    public int? WordingRead { get; init; }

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
        if (Amounts.TryParse(text) is { } amount)
        {
            return amount;
        }

        string given = text.Length == 0 ? "" : $", not {Phrase.Quote(text)}";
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
            if (encoder.CellOf(name) is { } cell)
            {
                bool mayBeLong = encoder.KindOf(cell) is CellKind.Text or CellKind.Choices;
                int longest = mayBeLong ? CampaignLimits.FreeTextLength : CampaignLimits.ValueLength;
                fields.Add(new(name, ReadText(field.Value, name, longest)));
            }
        }

        return fields;
    }

    /// <summary>
    /// A client that did not ask a question is refused, so that its seller is not taken for careless.
    /// </summary>
    private static int CountWrongAnswers(IReadOnlyList<AttentionEntry> questions, JsonElement record)
    {
        int wrong = 0;
        foreach (var (index, question) in questions.Index())
        {
            string field = AttentionEntry.FieldOf(index);
            string? answer = record.TryGetProperty(field, out var given) ? ReadText(given, field) : null;
            if (answer is null)
            {
                throw new InputException(
                    $"The record needs '{field}', the answer to {Phrase.Quote(question.Question)}. "
                        + "The invite's page asks for it, and so does 'emptor sell' from release 1.1.",
                    field
                );
            }

            wrong += question.IsRight(answer) ? 0 : 1;
        }

        return wrong;
    }

    private static string? ReadText(JsonElement value, string field, int longest = CampaignLimits.ValueLength)
    {
        string? text = value.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => null,
            JsonValueKind.String => Unescape(value, static element => element.GetString() ?? "", field),
            JsonValueKind.Object or JsonValueKind.Array => throw new InputException(
                $"{Phrase.Quote(field)} must be one value, not a list or an object.",
                field
            ),
            _ => value.GetRawText(),
        };
        if (text?.Length > longest)
        {
            string limit = Phrase.Count(longest);
            throw new InputException($"{Phrase.Quote(field)} is longer than the limit of {limit} characters.", field);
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
            throw new InputException($"{Phrase.Quote(field)} holds text that is not valid Unicode.", field);
        }
    }
}
