using System.Globalization;
using System.Text.Json;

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
        Dictionary<string, string[]> stored = [];
        bool hasHeader = Shown(table, nameof(options.Header)) != "no";
        Store(nameof(options.InputFormat), options.InputFormat);
        Store(nameof(options.Encoding), options.Encoding?.WebName);
        Store(nameof(options.Delimiter), options.Delimiter is null ? null : Shown(table, nameof(options.Delimiter)));
        Store(nameof(options.Sheet), options.Sheet);
        if (!hasHeader || options.Header is true)
        {
            Store(nameof(options.Header), hasHeader ? "yes" : "no");
        }

        Store(nameof(options.Decimal), DecimalMarkOf(options, table));
        Store(nameof(options.Dates), DateOrderOf(options, table));
        Store(
            Identifier,
            table.Columns.FirstOrDefault(column => column is { Type: ColumnType.Identifier, IsPersonal: false })?.Name
        );

        // Only a header can show that skipping rows lost no data, so rows at the end are never skipped unasked.
        if (hasHeader)
        {
            Store(nameof(options.SkipFirst), options.SkipFirst?.ToString(CultureInfo.InvariantCulture));
        }

        if (options.Missing.Count > 0)
        {
            stored[Key(nameof(options.Missing))] = [.. options.Missing];
        }

        return stored;

        void Store(string setting, string? value)
        {
            if (value is not null)
            {
                stored[Key(setting)] = [value];
            }
        }
    }

    /// <summary>
    /// Reads a file with as many of the stored settings as fit it. Options that are given come first.
    /// </summary>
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
        // Attempts that differ only in settings that were not stored are made once. The last one uses none.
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

    private static string? DecimalMarkOf(ReadOptions options, SourceTable table) =>
        options.Decimal switch
        {
            null => Shown(table, nameof(options.Decimal)),
            ',' => "comma",
            _ => "point",
        };

    private static string? DateOrderOf(ReadOptions options, SourceTable table) =>
        options.Dates is { } order
            ? JsonNamingPolicy.KebabCaseLower.ConvertName(order.ToString())
            : Shown(table, nameof(options.Dates));

    /// <summary>The choice that the file showed for a setting. A file whose columns disagree shows none.</summary>
    private static string? Shown(SourceTable table, string name)
    {
        string? decided = table.Decided(name);
        return ReadSettings.Named(name).Choices.Contains(decided) ? decided : null;
    }

    private static bool HasCommasInNumbers(SourceColumn column) =>
        column is TextColumn { LooksNumeric: true, Kind: CellKind.Number, HasCommas: true };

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
        if (takesComma && source.Decided(nameof(ReadOptions.Delimiter)) == "comma")
        {
            return true;
        }

        // A header above columns of text would pass for a row of data.
        return Uses(nameof(ReadOptions.Header), "no")
            && schema.Features.OfType<CategoryFeature>().Any(StartsWithUnknownCategory);

        bool Uses(string setting, string value) => names.Contains(setting) && First(setting) == value;

        bool StartsWithUnknownCategory(CategoryFeature feature) =>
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
            if (isGiven || First(name) is not { } stored || source.Decided(name) is not { } used)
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

        if (All(nameof(given.Missing)) is { Length: > 0 } marks)
        {
            yield return new Notice($"As in the training file, it reads {Phrase.List(marks)} as missing.");
        }
    }
}
