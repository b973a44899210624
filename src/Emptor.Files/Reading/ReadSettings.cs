using System.Globalization;
using Emptor.Files.Formats;

namespace Emptor.Files.Reading;

/// <summary>The reader's options as text.</summary>
internal static class ReadSettings
{
    private const int MostHeaderRows = 20;

    /// <summary>The settings that take one value, as the command line and the dashboard offer them.</summary>
    public static IReadOnlyList<ReadSetting> All { get; } =
    [
        new(
            nameof(ReadOptions.InputFormat),
            "Format",
            "The file's format.",
            [.. TableFormats.All.Select(format => format.Name)]
        ),
        new(nameof(ReadOptions.Encoding), "Encoding", "The text's encoding, such as utf-8 or windows-1250."),
        new(
            nameof(ReadOptions.Delimiter),
            "Delimiter",
            "What separates the cells.",
            [.. ReadOptions.Delimiters.Select(delimiter => delimiter.Name)]
        ),
        new(nameof(ReadOptions.Sheet), "Sheet", "A workbook's sheet, by name or by number from 1."),
        new(
            nameof(ReadOptions.SkipFirst),
            "Rows above the table",
            "The number of rows above the table, blank ones aside."
        ),
        new(nameof(ReadOptions.SkipLast), "Rows below the table", "The number of rows below it, such as totals."),
        new(nameof(ReadOptions.Header), "Header", "Whether the first row names the columns.", "yes", "no"),
        new(
            nameof(ReadOptions.HeaderRows),
            "Rows of headings",
            "The number of rows of headings, as survey tools write several."
        ),
        new(nameof(ReadOptions.Decimal), "Decimal mark", "The decimal mark.", "point", "comma"),
        new(
            nameof(ReadOptions.Dates),
            "Order of dates",
            "The order of a date such as 01/02/03.",
            "day-first",
            "month-first",
            "year-first"
        ),
    ];

    public static ReadSetting Named(string name) => All.Single(setting => setting.Name == name);

    /// <param name="textOf">What the user gave for each of the <see cref="All"/>, or null.</param>
    /// <exception cref="InputException">A value is not one that its setting takes.</exception>
    public static ReadOptions Parse(Func<ReadSetting, string?> textOf)
    {
        var given = All.ToDictionary(setting => setting.Name, setting => setting.Check(textOf(setting)));
        return new ReadOptions
        {
            InputFormat = given[nameof(ReadOptions.InputFormat)],
            Encoding = given[nameof(ReadOptions.Encoding)] is { } encoding ? TextEncodings.Named(encoding) : null,
            Delimiter = ParseDelimiter(given[nameof(ReadOptions.Delimiter)]),
            Sheet = given[nameof(ReadOptions.Sheet)],
            SkipFirst = ParseRows(given[nameof(ReadOptions.SkipFirst)], nameof(ReadOptions.SkipFirst)),
            SkipLast = ParseRows(given[nameof(ReadOptions.SkipLast)], nameof(ReadOptions.SkipLast)),
            Header = given[nameof(ReadOptions.Header)] is { } header ? header == "yes" : null,
            HeaderRows = CheckHeaderRows(
                ParseRows(given[nameof(ReadOptions.HeaderRows)], nameof(ReadOptions.HeaderRows))
            ),
            Decimal = ParseDecimalMark(given[nameof(ReadOptions.Decimal)]),
            Dates = ParseDateOrder(given[nameof(ReadOptions.Dates)]),
        };
    }

    public static int? CheckHeaderRows(int? rows) =>
        rows is null or (>= 1 and <= MostHeaderRows)
            ? rows
            : throw new InputException($"A header has 1 to {MostHeaderRows} rows.", nameof(ReadOptions.HeaderRows));

    private static char? ParseDelimiter(string? name) =>
        name is null ? null : ReadOptions.Delimiters.Single(delimiter => delimiter.Name == name).Value;

    private static char? ParseDecimalMark(string? name) =>
        name switch
        {
            "comma" => ',',
            "point" => '.',
            _ => null,
        };

    private static DateOrder? ParseDateOrder(string? name) =>
        name switch
        {
            "day-first" => DateOrder.DayFirst,
            "month-first" => DateOrder.MonthFirst,
            "year-first" => DateOrder.YearFirst,
            _ => null,
        };

    private static int? ParseRows(string? text, string setting)
    {
        if (text is null)
        {
            return null;
        }

        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int rows))
        {
            throw new InputException($"{Phrase.Quote(text)} is not a number of rows.", setting);
        }

        return rows;
    }
}
