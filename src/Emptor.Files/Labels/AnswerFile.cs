using Emptor.Files.Reading;
using Emptor.Labels;
using Emptor.Pricing;

namespace Emptor.Files.Labels;

/// <summary>
/// The answers in a file: a table with an item, a worker and a label in each row, or Label Studio's export.
/// </summary>
/// <param name="Count">Their number.</param>
/// <param name="At">One of them.</param>
/// <param name="Locate">Says where in the file it stands.</param>
internal sealed record AnswerFile(int Count, Func<int, Answer> At, Func<int, string> Locate)
{
    public IEnumerable<Answer> All => Enumerable.Range(0, Count).Select(At);

    /// <summary>Whether the file says what its answers cost. Otherwise each has the default price.</summary>
    public bool HasPrices { get; private init; }

    /// <summary>The items that are named, each once, in the order of their first answers.</summary>
    public IEnumerable<string> Items
    {
        get => field ?? All.Select(answer => answer.Item).Distinct();
        private init;
    }

    /// <summary>The labels that are given, each spelling once.</summary>
    public IEnumerable<string> Labels
    {
        get => field ?? All.Select(answer => answer.Label).Distinct();
        private init;
    }

    /// <param name="notify">Takes what the user should know of.</param>
    public static AnswerFile Read(InputFile input, Action<Notice> notify)
    {
        if (LabelStudioExport.TryRead(input, notify) is { } annotations)
        {
            return annotations;
        }

        var table = TableReader.Read(input, new ReadOptions { Header = true });
        table.Notices.ForEach(notify);
        var item = Find("item", "task");
        var worker = Find("worker", "annotator");
        var label = Find("label", "answer");
        var price = table.Named("price");
        var confidence = ConfidenceColumn(table, input, notify);
        return new AnswerFile(table.RowCount, AnswerAt, table.Locate)
        {
            HasPrices = price is not null,
            Items = item.DistinctTexts(table.RowCount),
            Labels = label.DistinctTexts(table.RowCount),
        };

        SourceColumn Find(string name, string otherName) =>
            table.Named(name)
            ?? table.Named(otherName)
            ?? throw new InputException(
                $"{input.Name} needs the columns 'item', 'worker' and 'label', and has no '{name}'. "
                    + $"Its columns are {Phrase.List(table.ColumnNames)}."
            );

        Answer AnswerAt(int row)
        {
            var answer = new Answer(item.Text(row), worker.Text(row), label.Text(row))
            {
                Confidence = confidence?.Number(row),
            };
            return price is null ? answer : answer with { Price = PriceAt(price, row, table.Locate) };
        }
    }

    /// <summary>The answers of two files, one after the other.</summary>
    public static AnswerFile Join(AnswerFile first, AnswerFile second) =>
        new(
            first.Count + second.Count,
            index => index < first.Count ? first.At(index) : second.At(index - first.Count),
            index => index < first.Count ? first.Locate(index) : second.Locate(index - first.Count)
        )
        {
            Items = first.Items.Union(second.Items),
            Labels = first.Labels.Union(second.Labels),
        };

    /// <summary>
    /// The distinct labels, in an order that owes nothing to the file's. 1.0 is 1, and case does not count.
    /// </summary>
    public static string[] ClassesIn(IEnumerable<string> labels)
    {
        string[] spellings =
        [
            .. labels.Distinct().Where(label => !string.IsNullOrWhiteSpace(label)).Order(StringComparer.Ordinal),
        ];
        List<string> classes = [];
        foreach (string spelling in spellings.Take(Limits.Classes))
        {
            if (new Spellings(classes).Find(spelling) is null)
            {
                classes.Add(spelling);
            }
        }

        return [.. classes];
    }

    public AnswerTable Check(LabelPool pool) => AnswerTable.Of(pool, All, Locate);

    /// <summary>A confidence in words, such as "high", has no order that can be relied on.</summary>
    private static SourceColumn? ConfidenceColumn(SourceTable table, InputFile input, Action<Notice> notify)
    {
        if (table.Named("confidence") is not { } column || column.Missing == table.RowCount)
        {
            return null;
        }

        if (column is { LooksNumeric: true, Kind: CellKind.Number, NumberFault: null })
        {
            return column;
        }

        notify(new Notice($"Left out the column 'confidence' of {input.Name}, since not all its values are numbers."));
        return null;
    }

    private static Money PriceAt(SourceColumn prices, int row, Func<int, string> locate)
    {
        if (prices.Kind == CellKind.Number && prices.Number(row) is >= 0 and <= 1e12 and var price)
        {
            return Money.Covering(price);
        }

        throw new InputException(
            $"In {locate(row)}, the price is {Phrase.Quote(prices.Text(row))}. "
                + "It must be a number, from 0 to a trillion."
        );
    }
}
