namespace Emptor.Files.Labels;

/// <summary>Reads doccano's export, which has a file for each annotator and names them nowhere else.</summary>
internal static class Doccano
{
    /// <summary>The annotator's number, in releases up to 1.2, as <see cref="NestedAnswers"/> gives it.</summary>
    public const string User = "annotations.user";

    public static PlatformExport? TryRead(AnswerRows rows)
    {
        var table = rows.Table;
        var label = table.Named("label") ?? table.Named("cats") ?? table.Named("annotations.label");
        var shown = table.Named("text") ?? table.Named("filename") ?? table.Named("data");
        if (table.Named("id") is not { } id || label is null || shown is null)
        {
            return null;
        }

        // Many a table has an id, a text and a label.
        bool hasSign =
            table.ColumnNames.Intersect(["Comments", "data", User]).Any()
            || label.DistinctTexts(table.RowCount).All(text => text.StartsWith('['));
        if (!hasSign || UsualColumns.Named(rows.Columns, UsualColumns.Worker) is not [])
        {
            return null;
        }

        var plain = rows with
        {
            Platform = "doccano",
            Item = AnswerField.Of(id),
            Content =
            [
                .. table
                    .Columns.Except([id, label, table.Named("Comments"), table.Named(User)])
                    .Select(one => AnswerField.Of(one!)),
            ],
            Worker = table.Named(User) is { } user ? AnswerField.Of(user) : AnswerField.NameOfFile(rows.Input),
            Separator = '#',
        };
        return PlatformExport.Of(plain, [AnswerField.Of(label)]);
    }
}
