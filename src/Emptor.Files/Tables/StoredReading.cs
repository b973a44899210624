using System.Globalization;
using System.Text.Json;

namespace Emptor.Files.Tables;

/// <summary>How a model's training file was read, so that a later file from the same source needs no options.</summary>
/// <param name="settings">The values of each setting, by its name in camel case.</param>
internal sealed class StoredReading(IReadOnlyDictionary<string, string[]> settings)
{
    private const string Identifier = "id";

    private static readonly string[] Layout =
    [
        nameof(ReadOptions.InputFormat),
        nameof(ReadOptions.Delimiter),
        nameof(ReadOptions.Sheet),
        nameof(ReadOptions.SkipFirst),
        nameof(ReadOptions.Header),
    ];

    /// <summary>The sets of stored settings to try on a file, until one fits it.</summary>
    private static readonly string[][] Attempts =
    [
        [.. Layout, nameof(ReadOptions.Decimal), nameof(ReadOptions.Dates)],
        [nameof(ReadOptions.Decimal), nameof(ReadOptions.Dates)],
        [nameof(ReadOptions.Dates)],
        [],
    ];

    /// <summary>The column that named the training file's rows, if one did.</summary>
    public string? IdColumn => First(Identifier);

    /// <summary>The options that were given, and what the file itself showed that a short one might not.</summary>
    public static Dictionary<string, string[]> Of(ReadOptions options, SourceTable table)
    {
        bool hasHeader = Decided(nameof(options.Header)) != "no";
        Dictionary<string, string?> values = new()
        {
            [nameof(options.InputFormat)] = options.InputFormat?.ToString().ToLowerInvariant(),
            [nameof(options.Encoding)] = options.Encoding?.WebName,
            [nameof(options.Delimiter)] = ReadOptions.Delimiters.FirstOrDefault(d => d.Value == options.Delimiter).Name,
            [nameof(options.Sheet)] = options.Sheet,
            [nameof(options.Header)] = !hasHeader ? "no" : options.Header is true ? "yes" : null,
            [nameof(options.Decimal)] = Decided(nameof(options.Decimal)),
            [nameof(options.Dates)] = options.Dates is { } order ? Decision.Of("", order).Value : Decided(nameof(options.Dates)),
            [Identifier] = table.Columns.FirstOrDefault(column => column.Type == ColumnType.Identifier)?.Name,

            // Only a header can show that skipping rows lost no data, so rows at the end are never skipped unasked.
            [nameof(options.SkipFirst)] = hasHeader ? options.SkipFirst?.ToString(CultureInfo.InvariantCulture) : null,
        };
        if (options.Decimal is { } mark)
        {
            values[nameof(options.Decimal)] = mark == ',' ? "comma" : "point";
        }

        var stored = values.Where(entry => entry.Value is not null).ToDictionary(e => Key(e.Key), e => new[] { e.Value ?? "" });
        if (options.Missing.Count > 0)
        {
            stored[Key(nameof(options.Missing))] = [.. options.Missing];
        }

        return stored;

        string? Decided(string name) => table.Decisions
            .Where(decision => decision.Setting == name)
            .Select(decision => decision.Value)
            .FirstOrDefault(ReadOptions.Settings.Single(setting => setting.Name == name).Choices.Contains);
    }

    /// <summary>Reads a file with as many of the stored settings as fit it. Options that are given come first.</summary>
    /// <param name="input">The file.</param>
    /// <param name="given">The user's options.</param>
    /// <param name="use">Takes what is needed from the table. It throws if the table does not fit.</param>
    /// <param name="notify">Gets the notices of the reading that fitted.</param>
    public T Read<T>(InputFile input, ReadOptions given, Func<SourceTable, Action<Notice>, T> use, Action<Notice> notify)
    {
        var attempts = Attempts.Select(names => Array.FindAll(names, name => First(name) is not null))
            .DistinctBy(names => names.Length)
            .ToList();
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                var table = DataFile.Read(input, Merge(given, attempts[attempt]));
                List<Notice> notices = [.. Describe(given, attempts[attempt]), .. table.Notices];
                var result = use(table, notices.Add);
                notices.ForEach(notify);
                return result;
            }
            catch (InputException) when (attempt < attempts.Count - 1)
            {
                // This file differs from the training file, so more is left to detection.
            }
        }
    }

    private static string Key(string setting) => JsonNamingPolicy.CamelCase.ConvertName(setting);

    private string[] All(string setting) => settings.GetValueOrDefault(Key(setting)) ?? [];

    private string? First(string setting) => All(setting).FirstOrDefault();

    private ReadOptions Merge(ReadOptions given, string[] names)
    {
        var stored = ReadOptions.Parse(setting => names.Contains(setting.Name) ? First(setting.Name) : null);
        return given with
        {
            InputFormat = given.InputFormat ?? stored.InputFormat,
            Delimiter = given.Delimiter ?? stored.Delimiter,
            Sheet = given.Sheet ?? stored.Sheet,
            SkipFirst = given.SkipFirst ?? stored.SkipFirst,
            Header = given.Header ?? stored.Header,
            Decimal = given.Decimal ?? stored.Decimal,
            Dates = given.Dates ?? stored.Dates,
            Missing = [.. given.Missing, .. All(nameof(given.Missing))],
            EncodingIfUnmarked = First(nameof(given.Encoding)) is { } name ? ReadOptions.EncodingNamed(name) : null,
        };
    }

    /// <summary>Names the stored settings that could change a value without an error. A decimal point goes without saying.</summary>
    private IEnumerable<Notice> Describe(ReadOptions given, string[] names)
    {
        List<string> parts = [];
        if (given.Decimal is null && names.Contains(nameof(given.Decimal)) && First(nameof(given.Decimal)) == "comma")
        {
            parts.Add("decimal commas");
        }

        if (given.Dates is null && names.Contains(nameof(given.Dates)))
        {
            parts.Add($"dates {First(nameof(given.Dates))}");
        }

        if (All(nameof(given.Missing)) is [_, ..] marks)
        {
            parts.Add($"{Wording.List(marks)} as missing");
        }

        return parts.Count > 0 ? [new Notice($"The file is read as the training file was: {string.Join("; ", parts)}.")] : [];
    }
}
