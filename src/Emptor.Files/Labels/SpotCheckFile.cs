using System.Globalization;
using Emptor.Files.Output;
using Emptor.Files.Reading;
using Emptor.Labels;

namespace Emptor.Files.Labels;

/// <summary>A spot check as a table, which goes out with an empty column of labels and comes back filled in.</summary>
/// <remarks>It shows no inferred label, since whoever sees one no longer judges on their own.</remarks>
internal static class SpotCheckFile
{
    private const string Item = "item";
    private const string Label = "label";
    private const string Probability = "probability";

    private static readonly string[] OwnColumns = [Item, Label, Probability];

    /// <param name="output">Where to write.</param>
    /// <param name="pool">The items.</param>
    /// <param name="drawn">The sample.</param>
    /// <param name="content">The columns that say what an item is.</param>
    public static void Write(TextWriter output, LabelPool pool, DrawnItem[] drawn, IEnumerable<AnswerField> content)
    {
        AnswerField[] shown =
        [
            .. content.Where(column => !OwnColumns.Contains(column.Name, StringComparer.OrdinalIgnoreCase)),
        ];
        CsvOutput.Write(
            output,
            [Item, Label, .. shown.Select(column => column.Name), Probability],
            drawn.Select(Cells)
        );

        string[] Cells(DrawnItem one) =>
            [
                pool.Items[one.Item],
                "",
                .. shown.Select(column => column.Text(one.Item)),
                one.Probability.ToString("0.###############", CultureInfo.InvariantCulture),
            ];
    }

    /// <summary>Whether a file is a spot check that somebody has begun to fill in.</summary>
    public static bool HasLabels(InputFile input)
    {
        try
        {
            var table = ReadTable(input);
            return table.Named(Probability) is not null
                && table.Named(Label) is { } labels
                && Enumerable.Range(0, table.RowCount).Any(row => labels.Text(row) != "");
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <exception cref="InputException">It lacks a column, or a row does not fit the pool.</exception>
    public static DrawnItem[] Read(InputFile input, LabelPool pool, Action<Notice> notify)
    {
        var table = ReadTable(input);
        table.Notices.ForEach(notify);
        var (items, labels, probabilities) = (Find(Item), Find(Label), Find(Probability));
        var drawn = SpotCheck.Read(pool, Enumerable.Range(0, table.RowCount).Select(EntryAt), table.Locate);
        if (drawn.Count(one => one.Label is null) is > 0 and var blanks)
        {
            notify(
                new Notice(
                    $"Left out {Phrase.Count(blanks, "item")} of the spot check without a label. "
                        + "If the hard ones were skipped, the measured accuracy is too high."
                )
            );
        }

        return drawn;

        SourceColumn Find(string name) =>
            table.Named(name)
            ?? throw new InputException(
                $"{input.Name} has no column '{name}'. A spot check needs '{Item}', '{Label}' and each item's "
                    + $"'{Probability}' of being drawn, as 'emptor labels spot-check' writes them."
            );

        SpotCheckItem EntryAt(int row)
        {
            string label = labels.Text(row);
            bool isBlank = labels.IsMissing(row) && pool.FindClass(label) is null;
            return new SpotCheckItem(items.Text(row), probabilities.Number(row) ?? 0)
            {
                Label = isBlank ? null : label,
            };
        }
    }

    private static SourceTable ReadTable(InputFile input) => TableReader.Read(input, new ReadOptions { Header = true });
}
