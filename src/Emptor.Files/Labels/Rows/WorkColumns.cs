using Emptor.Pricing;

namespace Emptor.Files.Labels;

/// <summary>Reads the columns that say what became of a piece of work, and what it cost.</summary>
internal static class WorkColumns
{
    private const double HighestPrice = 1e12;

    private static readonly string[] StatusNames = ["assignmentstatus", "status", "reviewstatus", "review", "state"];

    private static readonly string[] WordsForDone =
    [
        .. "approved accepted submitted completed complete done finished pending awaitingreview ok".Split(' '),
        "",
    ];

    private static readonly string[] WordsForSkipped =
        "skipped expired returned timedout cancelled canceled abandoned active".Split(' ');

    /// <summary>Columns of truth values, each with the value that leaves a row out and what that means.</summary>
    private static readonly (string[] Names, bool Value, WorkStatus Status)[] Flags =
    [
        (["rejected", "isrejected", "tainted"], true, WorkStatus.Rejected),
        (["approved", "accepted"], false, WorkStatus.Rejected),
        (["skipped", "wascancelled"], true, WorkStatus.Skipped),
    ];

    /// <summary>Whether a column is a status, a price or the like, and so holds no labels.</summary>
    public static bool IsAboutWork(string column) =>
        StatusNames
            .Concat(Flags.SelectMany(flag => flag.Names))
            .Concat(["price", "confidence"])
            .Contains(ColumnNames.Plain(column));

    /// <summary>
    /// Whether a column called "status" or the like may be the item's, such as a loan's, though it says "rejected".
    /// </summary>
    /// <param name="column">
    /// The column. It is the work's if it has only words for that, or differs within an item.
    /// </param>
    /// <param name="rows">The table's rows.</param>
    /// <param name="item">The items.</param>
    public static bool MayBeOfItem(SourceColumn column, AnswerRows rows, AnswerField item) =>
        StatusNames.AsSpan(1).Contains(ColumnNames.Plain(column.Name))
        && column.DistinctTexts(rows.Count).Any(text => StatusOf(text) is null)
        && MeaningsIn(column, rows.Count).Count > 0
        && !rows.DiffersWithin(item, AnswerField.Of(column));

    /// <summary>What some columns say of each row's work. Those with other names say nothing.</summary>
    public static Func<int, WorkStatus> StatusIn(IEnumerable<SourceColumn> columns, int rows)
    {
        (SourceColumn Column, Dictionary<string, WorkStatus> Meanings)[] telling =
        [
            .. columns.Select(column => (column, MeaningsIn(column, rows))).Where(one => one.Item2.Count > 0),
        ];
        return row =>
        {
            foreach (var (column, meanings) in telling)
            {
                if (meanings.TryGetValue(column.Text(row), out var status))
                {
                    return status;
                }
            }

            return WorkStatus.Done;
        };
    }

    /// <summary>The price in a row of a table's own column.</summary>
    public static Money PriceAt(SourceColumn prices, int row, Func<int, string> locate) =>
        prices.Kind == CellKind.Number && prices.Number(row) is >= 0 and <= HighestPrice and var price
            ? Money.Covering(price)
            : throw new InputException(
                $"In {locate(row)}, the price is {Phrase.Quote(prices.Text(row))}. "
                    + "It must be a number, from 0 to a trillion."
            );

    /// <summary>Each item's part of what a platform paid for a page of them. Null if the file does not say.</summary>
    /// <param name="rewards">The pay for the page. Where it is blank, the first that is given stands in.</param>
    /// <param name="table">Its table.</param>
    /// <param name="itemsOnPage">The number of items that a row's pay was for.</param>
    public static Func<int, Money>? ShareOfReward(SourceColumn? rewards, SourceTable table, Func<int, int> itemsOnPage)
    {
        if (rewards is null || rewards.Missing == table.RowCount)
        {
            return null;
        }

        int firstGiven = Enumerable.Range(0, table.RowCount).First(row => !rewards.IsMissing(row));
        return row =>
        {
            var reward = PriceAt(rewards, rewards.IsMissing(row) ? firstGiven : row, table.Locate);
            return Money.FromMicros(reward.Micros / Math.Max(1, itemsOnPage(row)));
        };
    }

    /// <summary>The texts of a column that leave a row out.</summary>
    private static Dictionary<string, WorkStatus> MeaningsIn(SourceColumn column, int rows)
    {
        string name = ColumnNames.Plain(column.Name);
        if (Array.Find(Flags, flag => flag.Names.Contains(name)) is { Names: not null } flag)
        {
            var flagged = column.DistinctTexts(rows).Where(text => Spellings.TruthOf(text) == flag.Value);
            return flagged.ToDictionary(text => text, _ => flag.Status);
        }

        string[] texts = StatusNames.Contains(name) ? [.. column.DistinctTexts(rows)] : [];
        return texts
            .Where(text => StatusOf(text) is not (null or WorkStatus.Done))
            .ToDictionary(text => text, text => StatusOf(text).GetValueOrDefault());
    }

    private static WorkStatus? StatusOf(string text) =>
        ColumnNames.Plain(Folding.Fold(text)) switch
        {
            "rejected" => WorkStatus.Rejected,
            var word when WordsForSkipped.Contains(word) => WorkStatus.Skipped,
            var word when WordsForDone.Contains(word) || CellText.IsMissing(text) => WorkStatus.Done,
            _ => null,
        };
}
