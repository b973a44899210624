using System.Globalization;

namespace Emptor.Records;

/// <summary>Turns records that a schema has checked back into a table.</summary>
internal static class RecordTable
{
    /// <summary>A column of categories has all that the schema lists, though no record may have one yet.</summary>
    /// <param name="schema">The columns.</param>
    /// <param name="records">Each record's cells, in the order of the schema's columns.</param>
    public static Table Of(Schema schema, IReadOnlyList<string?[]> records)
    {
        var encoder = schema.Encoder;
        return new Table(encoder.Columns.Select(ColumnOf));

        Column ColumnOf(string name, int cell)
        {
            var texts = records.Select(record => record[cell] is { } text ? encoder.CanonicalText(cell, text) : null);
            return schema.Features.ElementAtOrDefault(cell) switch
            {
                _ when encoder.KindOf(cell) == CellKind.Number => Column.Numbers(name, texts.Select(Number)),
                NumberFeature number => DatesOrTimes(name, texts, number.Kind),
                null => Categories(name, texts, schema.Target.ClassesByValue().Keys),
                CategoryFeature category => Categories(name, texts, category.Categories),
                ChoicesFeature choices => new ChoicesColumn(Categories(name, texts, choices.Options)),
                _ => Column.Categories(name, texts),
            };
        }
    }

    private static double Number(string? text) =>
        text is null ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    private static NumberColumn DatesOrTimes(string name, IEnumerable<string?> texts, CellKind kind)
    {
        Func<string, double?> parse =
            kind == CellKind.Date ? text => Dates.Parse(text) : text => TimesOfDay.Parse(text);
        return new NumberColumn(name, [.. texts.Select(text => (text is null ? null : parse(text)) ?? double.NaN)])
        {
            Kind = kind,
        };
    }

    private static CategoryColumn Categories(string name, IEnumerable<string?> texts, IEnumerable<string> listed)
    {
        string?[] given = [.. texts];
        var withListed = CategoryColumn.From(name, given.Concat(listed));
        return new CategoryColumn(name, [.. withListed.Names], [.. given.Select((_, row) => withListed[row])]);
    }
}
