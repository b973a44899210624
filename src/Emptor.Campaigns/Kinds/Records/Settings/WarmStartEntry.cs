using System.Text.Json.Serialization;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Labelled records, as a table of text.</summary>
/// <param name="Columns">The names of the features and the label.</param>
/// <param name="Rows">Each record's values in that order, with null for a missing one.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record WarmStartEntry(string[] Columns, string?[][] Rows)
{
    private const string Field = "warmStart";

    public static WarmStartEntry Of(IEnumerable<Dictionary<string, string?>> records)
    {
        // One row beyond the limit is enough for the check to refuse them.
        var kept = records.Take(RecordLimits.WarmStartRows + 1).ToList();
        string[] columns = [.. kept[0].Keys];
        return new(columns, [.. kept.Select(record => Array.ConvertAll(columns, column => record[column]))]);
    }

    /// <exception cref="InputException">There are too few or too many, or one does not fit the schema.</exception>
    public Example[] Encode(Schema schema)
    {
        // Sellers see a model of them, which must not give one of them away.
        const int Fewest = RecordSettings.RecordsBetweenShownModels;
        string size = $"a table of {Fewest} to {Phrase.Count(RecordLimits.WarmStartRows)} labelled rows";
        Require(Rows.Length is >= Fewest and <= RecordLimits.WarmStartRows, Field, size);

        // The serializer lets nulls into a collection, whatever its type says.
        bool isTable = Columns.All(name => name is not null) && Rows.All(row => row?.Length == Columns.Length);
        Require(isTable, Field, "a table with a name for each column, and a value for each column in every row");
        return [.. Rows.Select((row, index) => Encode(schema.Encoder, row, index + 1))];
    }

    private Example Encode(RecordEncoder encoder, string?[] row, int number)
    {
        try
        {
            return encoder.Encode(encoder.Cells(Columns.Zip(row, KeyValuePair.Create)));
        }
        catch (InputException error)
        {
            throw new InputException($"In row {Phrase.Count(number)} of '{Field}': {error.Message}", Field);
        }
    }
}
