using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Emptor.Files.Tables;

internal enum InputFormat
{
    Csv,
    Excel,
    Parquet,
    Jsonl,
    Libsvm,
}

/// <summary>The order of a date that is all numbers, such as 01/02/03.</summary>
internal enum DateOrder
{
    MonthFirst,
    DayFirst,
    YearFirst,
}

/// <summary>Overrides for what the reader would otherwise work out from the file.</summary>
internal sealed record ReadOptions
{
    public static readonly (string Name, char Value)[] Delimiters =
    [
        ("comma", ','),
        ("semicolon", ';'),
        ("tab", '\t'),
        ("bar", '|'),
    ];

    static ReadOptions() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The settings that take one value, as the command line and the dashboard offer them.</summary>
    public static IReadOnlyList<ReadSetting> Settings { get; } =
    [
        new(nameof(InputFormat), "Format", "The file's format.", "csv", "excel", "parquet", "jsonl", "libsvm"),
        new(nameof(Encoding), "Encoding", "The text's encoding, such as utf-8 or windows-1250."),
        new(
            nameof(Delimiter),
            "Delimiter",
            "What separates the cells.",
            [.. Delimiters.Select(delimiter => delimiter.Name)]
        ),
        new(nameof(Sheet), "Sheet", "A workbook's sheet, by name or by number from 1."),
        new(nameof(SkipFirst), "Rows above the table", "The number of rows above the table, blank ones aside."),
        new(nameof(SkipLast), "Rows below the table", "The number of rows below it, such as totals."),
        new(nameof(Header), "Header", "Whether the first row names the columns.", "yes", "no"),
        new(nameof(Decimal), "Decimal mark", "The decimal mark.", "point", "comma"),
        new(
            nameof(Dates),
            "Order of dates",
            "The order of a date such as 01/02/03.",
            "day-first",
            "month-first",
            "year-first"
        ),
    ];

    public InputFormat? InputFormat { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>The encoding to use if the file is not Unicode, in place of a guess.</summary>
    public Encoding? EncodingIfUnmarked { get; init; }

    public char? Delimiter { get; init; }

    public string? Sheet { get; init; }

    public int? SkipFirst { get; init; }

    public int? SkipLast { get; init; }

    public bool? Header { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? Decimal { get; init; }

    public DateOrder? Dates { get; init; }

    /// <summary>Texts that mean a missing value, besides the usual ones.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Columns to use as numbers or dates, by name or by number from 1.</summary>
    public IReadOnlyList<string> Numeric { get; init; } = [];

    /// <summary>Columns to use as categories, by name or by number from 1.</summary>
    public IReadOnlyList<string> Categorical { get; init; } = [];

    /// <param name="textOf">What the user gave for each of the <see cref="Settings"/>, or null.</param>
    /// <exception cref="InputException">A value is not one that its setting takes.</exception>
    public static ReadOptions Parse(Func<ReadSetting, string?> textOf)
    {
        var given = Settings.ToDictionary(setting => setting.Name, setting => setting.Check(textOf(setting)));
        return new ReadOptions
        {
            InputFormat = given[nameof(InputFormat)] is { } format
                ? Enum.Parse<InputFormat>(format, ignoreCase: true)
                : null,
            Encoding = given[nameof(Encoding)] is { } encoding ? EncodingNamed(encoding) : null,
            Delimiter = given[nameof(Delimiter)] is { } delimiter
                ? Delimiters.Single(entry => entry.Name == delimiter).Value
                : null,
            Sheet = given[nameof(Sheet)],
            SkipFirst = Rows(nameof(SkipFirst)),
            SkipLast = Rows(nameof(SkipLast)),
            Header = given[nameof(Header)] is { } header ? header == "yes" : null,
            Decimal = given[nameof(Decimal)] is { } mark
                ? mark == "comma"
                    ? ','
                    : '.'
                : null,
            Dates = given[nameof(Dates)] is { } order
                ? Enum.Parse<DateOrder>(order.Replace("-", "", StringComparison.Ordinal), ignoreCase: true)
                : null,
        };

        int? Rows(string setting) =>
            given[setting] is not { } text ? null
            : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int rows) ? rows
            : throw new InputException($"{Wording.Quote(text)} is not a number of rows.", setting);
    }

    public static Encoding EncodingNamed(string name)
    {
        try
        {
            return Encoding.GetEncoding(
                name.ToLowerInvariant() switch
                {
                    "utf8" => "utf-8",
                    ['c', 'p', '1', '2', '5', var page] => $"windows-125{page}",
                    _ => name,
                }
            );
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"{Wording.Quote(name)} is not the name of an encoding, such as utf-8 or windows-1250.",
                nameof(Encoding)
            );
        }
    }
}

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

/// <summary>What the reader decided, as the value that the setting would take to say the same.</summary>
internal sealed record Decision(string Setting, string Value)
{
    public static Decision Of<T>(string setting, T value)
        where T : struct, Enum => new(setting, JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
}
