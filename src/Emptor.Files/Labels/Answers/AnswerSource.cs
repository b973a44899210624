using System.Globalization;
using Emptor.Files.Formats;
using Emptor.Files.Reading;

namespace Emptor.Files.Labels;

/// <summary>Finds out where in one file its answers are.</summary>
internal static class AnswerSource
{
    /// <exception cref="InputException">It cannot be read, or does not say where its answers are.</exception>
    public static AnswerRows Read(InputFile input, AnswerOptions options, Action<Notice> notify)
    {
        var table = NestedAnswers.TryRead(input, options.Table) ?? ReadTable(input, options);
        table.Notices.ForEach(notify);
        var rows = AnswerRows.Of(input, table);
        if (options.Layout != AnswerOptions.Wide && ExportIn(rows, options) is { } export)
        {
            return Override(QuestionChoice.Choose(export.Questions, export.Plain, options), options);
        }

        bool hasLongNames = Has(rows, [.. UsualColumns.Worker, .. UsualColumns.Label]);
        bool mayBeWide = !hasLongNames && (options.WorkerColumn ?? options.LabelColumn) is null;
        if (options.Layout == AnswerOptions.Wide || (options.Layout is null && mayBeWide))
        {
            var asWide = new WideTable(rows, options);
            if (options.Layout is not null || asWide.IsEvident)
            {
                return asWide.Read(notify);
            }
        }

        return new LongTable(rows, options).Read(notify);
    }

    /// <summary>An export may be no table as it stands: an archive of several, or JSON in one long line.</summary>
    public static bool MayBeNoTable(InputFile input) =>
        !Directory.Exists(input.Path)
        && (ZippedTable.HasSignature(input.ReadStart(BinaryFormat.SignatureLength)) || NestedAnswers.MayHold(input));

    /// <summary>Whether a table has a platform's columns, or those of items and of workers' labels.</summary>
    public static bool SeemsToHoldAnswers(InputFile input, SourceTable table)
    {
        var rows = AnswerRows.Of(input, table);
        var item = UsualColumns.Named(rows.Columns, UsualColumns.Item).FirstOrDefault();

        // A table of cars has an id, a model and a class too, but no id comes twice.
        bool isLong =
            item is not null
            && Has(rows, UsualColumns.Worker)
            && Has(rows, UsualColumns.Label)
            && (Has(rows, ["worker", "annotator"]) || rows.CountOf(item) < rows.Count);
        bool mayBeWide = Has(rows, ["item", "task"]) && !Has(rows, UsualColumns.Label);
        return isLong
            || (mayBeWide && new WideTable(rows, new()).IsEvident)
            || NestedAnswers.MayHold(input)
            || HasPlatformsColumns();

        bool HasPlatformsColumns()
        {
            try
            {
                return ExportIn(rows, new()) is not null;
            }
            catch (InputException)
            {
                return true;
            }
        }
    }

    private static bool Has(AnswerRows rows, string[] names) => UsualColumns.Named(rows.Columns, names) is not [];

    /// <summary>Each reader gives null for a table that does not have its platform's columns.</summary>
    private static PlatformExport? ExportIn(AnswerRows rows, AnswerOptions options) =>
        MechanicalTurk.TryRead(rows, options)
        ?? Toloka.TryRead(rows)
        ?? Appen.TryRead(rows, options)
        ?? LabelStudio.TryRead(rows, options)
        ?? Doccano.TryRead(rows);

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

    /// <summary>A wide table may have no header, and so may one whose columns are named by number.</summary>
    private static SourceTable ReadTable(InputFile input, AnswerOptions options)
    {
        int[] numbers = [.. new[] { options.WorkerColumn, options.LabelColumn }.Select(NumberIn).Where(one => one > 0)];
        bool isWide = options.Layout == AnswerOptions.Wide;
        if (options.Table is { Header: null, HeaderRows: null } && (isWide || numbers is not []))
        {
            var bare = TableReader.Read(input, options.Table with { Header = false });
            var named = numbers.Select(number => bare.Columns.ElementAtOrDefault(number - 1)).OfType<SourceColumn>();
            if (
                isWide
                    ? StartsWithClasses(bare)
                    : named.Any(column => TextsBelow(column, bare).Contains(column.Text(0)))
            )
            {
                bare.Notices.Add(new Notice($"The first row of {input.Name} is read as answers.", "Header"));
                return bare;
            }
        }

        return TableReader.Read(input, options.Table with { Header = options.Table.Header ?? true });

        static int NumberIn(string? name) =>
            int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
    }

    private static IEnumerable<string> TextsBelow(SourceColumn column, SourceTable table) =>
        Enumerable.Range(1, table.RowCount - 1).Select(column.Text);

    /// <summary>
    /// Workers may be numbered 0, 1 and 2 as the classes are, but then each has a heading of their own.
    /// </summary>
    private static bool StartsWithClasses(SourceTable table)
    {
        var columns = table.Columns.Skip(1).ToList();
        var first = columns.ConvertAll(column => column.Text(0));
        var unseen = first.Except([""]).Except(table.Columns.SelectMany(column => TextsBelow(column, table)));
        bool countsUp =
            first.Count > 1
            && first
                .Zip(first.Skip(1))
                .All(pair => CellText.Number(pair.First, '.') + 1 == CellText.Number(pair.Second, '.'));
        return first.Count > 0 && !unseen.Any() && !countsUp;
    }
}
