using System.Globalization;
using System.Text.Json;
using Emptor.Files.Input;
using Emptor.Files.Tables;
using Emptor.Records;

namespace Emptor.Files.Reading;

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

    /// <summary>The settings that change what a value means, each with its name in words.</summary>
    private static readonly (string Name, string Words)[] Meanings =
    [
        (nameof(ReadOptions.Decimal), "decimal mark"),
        (nameof(ReadOptions.Dates), "order of dates"),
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
        bool hasHeader = Shown(nameof(options.Header)) != "no";
        string? mark = options.Decimal switch
        {
            null => null,
            ',' => "comma",
            _ => "point",
        };
        string? order = options.Dates is { } dates ? Decision.Of(nameof(options.Dates), dates).Value : null;
        Dictionary<string, string?> values = new()
        {
            [nameof(options.InputFormat)] = options.InputFormat?.ToString().ToLowerInvariant(),
            [nameof(options.Encoding)] = options.Encoding?.WebName,
            [nameof(options.Delimiter)] = options.Delimiter is null ? null : Shown(nameof(options.Delimiter)),
            [nameof(options.Sheet)] = options.Sheet,
            [nameof(options.Header)] =
                !hasHeader ? "no"
                : options.Header is true ? "yes"
                : null,
            [nameof(options.Decimal)] = mark ?? Shown(nameof(options.Decimal)),
            [nameof(options.Dates)] = order ?? Shown(nameof(options.Dates)),
            [Identifier] = table.Columns.FirstOrDefault(column => column.Type == ColumnType.Identifier)?.Name,

            // Only a header can show that skipping rows lost no data, so rows at the end are never skipped unasked.
            [nameof(options.SkipFirst)] = hasHeader ? options.SkipFirst?.ToString(CultureInfo.InvariantCulture) : null,
        };
        var stored = values
            .Where(entry => entry.Value is not null)
            .ToDictionary(e => Key(e.Key), e => new[] { e.Value ?? "" });
        if (options.Missing.Count > 0)
        {
            stored[Key(nameof(options.Missing))] = [.. options.Missing];
        }

        return stored;

        // A file whose columns disagree shows no one choice.
        string? Shown(string name) =>
            ReadSettings
                .All.Single(setting => setting.Name == name)
                .Choices.FirstOrDefault(choice => choice == Decided(table, name));
    }

    /// <summary>
    /// Reads a file with as many of the stored settings as fit it. Options that are given come first.
    /// </summary>
    /// <param name="input">The file.</param>
    /// <param name="given">The user's options.</param>
    /// <param name="schema">The model's schema.</param>
    /// <param name="notify">Gets the notices of the reading that fitted.</param>
    /// <returns>The file's table, and the model's columns of it.</returns>
    public (SourceTable Source, Table Columns) Read(
        InputFile input,
        ReadOptions given,
        Schema schema,
        Action<Notice> notify
    )
    {
        var attempts = Attempts
            .Select(names => Array.FindAll(names, name => First(name) is not null))
            .DistinctBy(names => names.Length)
            .ToList();
        InputException? badValue = null;
        for (int attempt = 0; ; attempt++)
        {
            string[] names = attempts[attempt];
            bool hasColumns = false;
            try
            {
                var source = TableReader.Read(input, Merge(given, names));
                if (names.Length > 0 && Contradicts(source, names, schema))
                {
                    continue;
                }

                hasColumns = schema.Features.All(feature => source.Named(feature.Name) is not null);
                List<Notice> notices = [.. Describe(given, source), .. source.Notices];
                var columns = source.ToTable(schema, notices.Add);
                notices.ForEach(notify);
                return (source, columns);
            }
            catch (InputException error) when (names.Length > 0)
            {
                // This file may differ from the training file, so more is left to detection.
                badValue ??= hasColumns ? error : null;
            }
            catch (InputException) when (badValue is not null)
            {
                // Detection did no better, so the first complaint about a value was right.
                throw badValue;
            }
        }
    }

    private static string? Decided(SourceTable table, string setting) =>
        table.Decisions.Find(decision => decision.Setting == setting)?.Value;

    private static bool HasCommasInNumbers(SourceColumn column) =>
        column is TextColumn { LooksNumeric: true, IsDate: false, HasCommas: true };

    private static string Key(string setting) => JsonNamingPolicy.CamelCase.ConvertName(setting);

    private string[] All(string setting) => settings.GetValueOrDefault(Key(setting)) ?? [];

    private string? First(string setting) => All(setting).FirstOrDefault();

    private ReadOptions Merge(ReadOptions given, string[] names)
    {
        var stored = ReadSettings.Parse(setting => names.Contains(setting.Name) ? First(setting.Name) : null);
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
            EncodingIfUnmarked = First(nameof(given.Encoding)) is { } name ? TextEncodings.Named(name) : null,
        };
    }

    /// <summary>Whether a stored setting reads the file without an error, and yet probably wrongly.</summary>
    private bool Contradicts(SourceTable source, string[] names, Schema schema)
    {
        // Where commas separate the cells, 1.250 is far likelier to have a decimal point than to be a thousand.
        bool takesComma = Uses(nameof(ReadOptions.Decimal), "comma");
        if (takesComma && Decided(source, nameof(ReadOptions.Delimiter)) == "comma")
        {
            return true;
        }

        // A header above columns of text would pass for a row of data.
        return Uses(nameof(ReadOptions.Header), "no") && schema.Features.OfType<CategoryFeature>().Any(StartsStrangely);

        bool Uses(string setting, string value) => names.Contains(setting) && First(setting) == value;

        bool StartsStrangely(CategoryFeature feature) =>
            source.Named(feature.Name) is { } column
            && !column.IsMissing(0)
            && !feature.Categories.Contains(column.Text(0), CategoryColumn.Comparer);
    }

    /// <summary>Names each stored setting that decides a value here, or that this file's own values overrule.</summary>
    private IEnumerable<Notice> Describe(ReadOptions given, SourceTable source)
    {
        foreach (var (name, words) in Meanings)
        {
            bool isGiven = name == nameof(given.Decimal) ? given.Decimal is not null : given.Dates is not null;
            if (isGiven || First(name) is not { } stored || Decided(source, name) is not { } used)
            {
                continue;
            }

            if (used != stored && stored != "year-first")
            {
                yield return new Notice(
                    $"The {words} was '{stored}' in the training file, which does not fit this one. "
                        + $"It is read with '{used}'. If both come from one source, check for a mistyped cell.",
                    name
                );
            }
            else if (stored != "point" || source.Columns.Any(HasCommasInNumbers))
            {
                yield return new Notice($"The {words} is taken to be '{stored}', as in the training file.", name);
            }
        }

        if (All(nameof(given.Missing)) is [_, ..] marks)
        {
            yield return new Notice($"As in the training file, it reads {Wording.List(marks)} as missing.");
        }
    }
}
