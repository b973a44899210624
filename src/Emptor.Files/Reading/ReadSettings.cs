using System.Globalization;
using Emptor.Files.Input;
using Emptor.Files.Tables;

namespace Emptor.Files.Reading;

/// <summary>A setting of the reader. Without choices it takes free text.</summary>
internal sealed record ReadSetting(string Name, string Title, string Description, params string[] Choices)
{
    /// <summary>The value as it is spelled among the choices, or null if there is none.</summary>
    public string? Check(string? text) =>
        string.IsNullOrWhiteSpace(text) ? null
        : Choices.Length == 0 ? text.Trim()
        : Array.Find(Choices, choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(
                $"{Title} must be one of {string.Join(", ", Choices)}, not {Wording.Quote(text)}.",
                Name
            );
}

/// <summary>The reader's options as text.</summary>
internal static class ReadSettings
{
    /// <summary>The settings that take one value, as the command line and the dashboard offer them.</summary>
    public static IReadOnlyList<ReadSetting> All { get; } =
    [
        new(
            nameof(ReadOptions.InputFormat),
            "Format",
            "The file's format.",
            "csv",
            "excel",
            "parquet",
            "jsonl",
            "libsvm"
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

    /// <param name="textOf">What the user gave for each of the <see cref="All"/>, or null.</param>
    /// <exception cref="InputException">A value is not one that its setting takes.</exception>
    public static ReadOptions Parse(Func<ReadSetting, string?> textOf)
    {
        var given = All.ToDictionary(setting => setting.Name, setting => setting.Check(textOf(setting)));
        return new ReadOptions
        {
            InputFormat = given[nameof(ReadOptions.InputFormat)] is { } format
                ? Enum.Parse<InputFormat>(format, ignoreCase: true)
                : null,
            Encoding = given[nameof(ReadOptions.Encoding)] is { } encoding ? TextEncodings.Named(encoding) : null,
            Delimiter = given[nameof(ReadOptions.Delimiter)] is { } delimiter
                ? ReadOptions.Delimiters.Single(entry => entry.Name == delimiter).Value
                : null,
            Sheet = given[nameof(ReadOptions.Sheet)],
            SkipFirst = Rows(nameof(ReadOptions.SkipFirst)),
            SkipLast = Rows(nameof(ReadOptions.SkipLast)),
            Header = given[nameof(ReadOptions.Header)] is { } header ? header == "yes" : null,
            Decimal = given[nameof(ReadOptions.Decimal)] is { } mark
                ? mark == "comma"
                    ? ','
                    : '.'
                : null,
            Dates = given[nameof(ReadOptions.Dates)] is { } order
                ? Enum.Parse<DateOrder>(order.Replace("-", "", StringComparison.Ordinal), ignoreCase: true)
                : null,
        };

        int? Rows(string setting) =>
            given[setting] is not { } text ? null
            : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int rows) ? rows
            : throw new InputException($"{Wording.Quote(text)} is not a number of rows.", setting);
    }
}
