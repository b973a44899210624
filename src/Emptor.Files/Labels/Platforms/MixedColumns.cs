namespace Emptor.Files.Labels;

/// <summary>Appen's and Label Studio's tables do not mark which columns were shown and which were answered.</summary>
internal static class MixedColumns
{
    /// <summary>Tells the questions from the content. Only an answer can differ between the rows of one item.</summary>
    /// <param name="plain">The rows, with the platform's id for the item.</param>
    /// <param name="columns">The columns that are not the platform's own.</param>
    /// <param name="isMarked">Whether anything else says that a column is a question.</param>
    /// <param name="options">The user's overrides.</param>
    public static PlatformExport Split(
        AnswerRows plain,
        AnswerField[] columns,
        Func<AnswerField, bool> isMarked,
        AnswerOptions options
    )
    {
        int items = plain.CountOf(plain.Item!);
        var varying = Array.FindAll(columns, column => plain.DiffersWithin(plain.Item!, column));
        AnswerField[] shown =
        [
            .. UsualColumns.Named(columns, [.. UsualColumns.Content, "item"]).Where(one => !isMarked(one)),
        ];
        var longest = columns.Except(varying).MaxBy(column => plain.Rows.Sum(row => (long)column.Text(row).Length));
        var possible = Array.FindAll([.. columns.Except(shown)], column =>
            varying.Contains(column) ? HoldsClasses(column) : MayBeAgreedOn(column)
        );
        var likely = Array.FindAll(possible, column => varying.Contains(column) || isMarked(column));

        var questions = likely is [] ? possible : likely;
        return PlatformExport.Of(plain with { Content = [.. columns.Except(varying).Except(questions)] }, questions);

        bool HoldsClasses(AnswerField column) => new LabelColumn(column, plain, options).HoldsClasses;

        bool MayBeAgreedOn(AnswerField column)
        {
            var labels = new LabelColumn(column, plain, options);
            bool tellsItemsApart = items > ColumnTyping.ManyValues && labels.Counts.Count * 2 > items;
            bool isShown = shown is [] && column == longest && !isMarked(column);
            return labels.HoldsClasses && !tellsItemsApart && !isShown;
        }
    }
}
