using System.Globalization;
using Emptor.Files.Formats;
using Emptor.Files.Reading;

namespace Emptor.Files.Labels;

/// <summary>Finds out where in one file its answers are.</summary>
internal static class AnswerSource
{
    /// <summary>Each gives null for a table that does not have its platform's columns.</summary>
    private static readonly Func<InputFile, SourceTable, AnswerOptions, PlatformExport?>[] Platforms =
    [
        MechanicalTurk.TryRead,
        Toloka.TryRead,
        Appen.TryRead,
        LabelStudio.TryRead,
        Doccano.TryRead,
    ];

    /// <exception cref="InputException">It cannot be read, or does not say where its answers are.</exception>
    public static AnswerRows Read(InputFile input, AnswerOptions options, Action<Notice> notify)
    {
        var table = NestedAnswers.TryRead(input, options.Table) ?? ReadTable(input, options);
        table.Notices.ForEach(notify);
        if (options.Layout != AnswerOptions.Wide && ExportIn(input, table, options) is { } export)
        {
            return Override(QuestionChoice.Choose(export.Questions, export.Plain, options), options);
        }

        var asLong = new LongTable(input, table, options);
        bool mayBeWide = !asLong.HasWorkersOrLabels && (options.WorkerColumn ?? options.LabelColumn) is null;
        if (options.Layout == AnswerOptions.Wide || (options.Layout is null && mayBeWide))
        {
            var asWide = new WideTable(input, table, options);
            if (options.Layout is not null || asWide.IsEvident)
            {
                return asWide.Read(notify);
            }
        }

        return asLong.Read(notify);
    }

    /// <summary>An export may be no table as it stands: an archive of several, or JSON in one long line.</summary>
    public static bool MayBeNoTable(InputFile input) =>
        !Directory.Exists(input.Path)
        && (ZippedTable.HasSignature(input.ReadStart(BinaryFormat.SignatureLength)) || NestedAnswers.MayHold(input));

    /// <summary>Whether a table has a platform's columns, or those of items and of workers' labels.</summary>
    public static bool SeemsToHoldAnswers(InputFile input, SourceTable table)
    {
        var columns = AnswerRows.Of(input, table).Columns;
        bool isWide = Has(["item", "task"]) && !Has(UsualColumns.Label) && new WideTable(input, table, new()).IsEvident;
        return isWide
            || (Has(UsualColumns.Item) && Has(UsualColumns.Worker) && Has(UsualColumns.Label))
            || NestedAnswers.MayHold(input)
            || HasPlatformsColumns();

        bool Has(string[] names) => UsualColumns.Named(columns, names) is not [];

        bool HasPlatformsColumns()
        {
            try
            {
                return ExportIn(input, table, new()) is not null;
            }
            catch (InputException)
            {
                return true;
            }
        }
    }

    private static PlatformExport? ExportIn(InputFile input, SourceTable table, AnswerOptions options) =>
        Platforms.Select(read => read(input, table, options)).FirstOrDefault(export => export is not null);

    private static AnswerRows Override(AnswerRows rows, AnswerOptions options)
    {
        if (options.WorkerColumn is { } worker)
        {
            rows = rows with { Worker = rows.Find(worker, nameof(options.WorkerColumn)), Account = null };
        }

        return options.ItemColumn is { } item
            ? rows with
            {
                Item = rows.Find(item, nameof(options.ItemColumn)),
                Content = [],
            }
            : rows;
    }

    /// <summary>Columns that are named by number may have no header. Then the first row's worker or label recurs.</summary>
    private static SourceTable ReadTable(InputFile input, AnswerOptions options)
    {
        int[] numbers = [.. new[] { options.WorkerColumn, options.LabelColumn }.Select(NumberIn).Where(one => one > 0)];
        if (options.Table is { Header: null, HeaderRows: null } && numbers is not [])
        {
            var bare = TableReader.Read(input, options.Table with { Header = false });
            var named = numbers.Select(number => bare.Columns.ElementAtOrDefault(number - 1)).OfType<SourceColumn>();
            if (
                named.Any(column =>
                    Enumerable.Range(1, bare.RowCount - 1).Any(row => column.Text(row) == column.Text(0))
                )
            )
            {
                bare.Notices.Add(new Notice($"The first row of {input.Name} is read as an answer.", "Header"));
                return bare;
            }
        }

        return TableReader.Read(input, options.Table with { Header = options.Table.Header ?? true });

        static int NumberIn(string? name) =>
            int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
    }
}
