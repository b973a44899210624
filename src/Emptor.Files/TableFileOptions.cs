using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using Emptor.Files.Reading;

namespace Emptor.Files;

/// <summary>
/// Overrides for what <see cref="TableFile"/> would otherwise work out from a file. Each has the name of the tool's
/// option that does the same, and null leaves the matter to detection.
/// </summary>
public sealed record TableFileOptions
{
    /// <summary>The format: csv, excel, parquet, jsonl, libsvm, spss, stata, arff or npy.</summary>
    public string? InputFormat { get; init; }

    /// <summary>The text's encoding. A byte-order mark overrules it.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>What separates the cells: a comma, a semicolon, a tab, a bar or a space.</summary>
    public char? Delimiter { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The number of rows above the table, blank ones aside.</summary>
    public int? SkipFirst { get; init; }

    /// <summary>The number of rows below the table, such as totals.</summary>
    public int? SkipLast { get; init; }

    /// <summary>Whether the first row names the columns.</summary>
    public bool? Header { get; init; }

    /// <summary>The number of rows of headings, from 1 to 20. Survey tools write two or three.</summary>
    public int? HeaderRows { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    [SuppressMessage(
        "Naming",
        "CA1720",
        Justification = "The tool's option and InputException.Setting have this name."
    )]
    public char? Decimal { get; init; }

    /// <summary>The order of a date such as 01/02/03.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>More texts that mean a missing value, such as -999.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Columns to use as numbers or dates, by name or by number from 1.</summary>
    public IReadOnlyList<string> Numeric { get; init; } = [];

    /// <summary>Columns to use as categories, by name or by number from 1.</summary>
    public IReadOnlyList<string> Categorical { get; init; } = [];

    /// <summary>Columns to use as select-all questions, by name or by number from 1.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];

    /// <summary>Columns to use as free text, by name or by number from 1.</summary>
    public IReadOnlyList<string> Text { get; init; } = [];

    /// <summary>Columns whose categories lie on a scale, each with its categories from low to high.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Ordered { get; init; } =
        ReadOnlyDictionary<string, IReadOnlyList<string>>.Empty;

    /// <summary>Gets a sentence for each guess that a person should know of, such as a skipped title.</summary>
    public Action<string>? Notify { get; init; }

    internal ReadOptions ToReadOptions()
    {
        bool isKnownDelimiter = ReadOptions.Delimiters.Any(known => known.Value == Delimiter);
        Check(
            Delimiter is null || isKnownDelimiter,
            nameof(Delimiter),
            "a comma, a semicolon, a tab, a bar or a space"
        );
        Check(Decimal is null or '.' or ',', nameof(Decimal), "a point or a comma");
        Check(Dates is not { } order || Enum.IsDefined(order), nameof(Dates), "one of the orders");
        Check(SkipFirst is null or >= 0, nameof(SkipFirst), "zero or more");
        Check(SkipLast is null or >= 0, nameof(SkipLast), "zero or more");
        return new ReadOptions
        {
            InputFormat = ReadSettings.Named(nameof(InputFormat)).Check(InputFormat),
            Encoding = Encoding,
            Delimiter = Delimiter,
            Sheet = ReadSettings.Named(nameof(Sheet)).Check(Sheet),
            SkipFirst = SkipFirst,
            SkipLast = SkipLast,
            Header = Header,
            HeaderRows = ReadSettings.CheckHeaderRows(HeaderRows),
            Decimal = Decimal,
            Dates = Dates,
            Missing = Missing,
            Numeric = Numeric,
            Categorical = Categorical,
            Choices = Choices,
            Text = Text,
            Ordered = Ordered,
        };
    }

    private static void Check(bool isValid, string setting, string expected)
    {
        if (!isValid)
        {
            throw new InputException($"{setting} must be {expected}.", setting);
        }
    }
}
