using System.Text.RegularExpressions;

namespace Emptor.Files.Labels;

/// <summary>
/// Reads Label Studio's CSV, TSV and JSON_MIN, which have a row for each annotation, and the table that
/// <see cref="LabelStudioJson"/> makes of its JSON. Only the last has reviews and ground truth.
/// </summary>
internal static partial class LabelStudio
{
    public const string Name = "Label Studio";
    public const string Annotator = "annotator";
    public const string AnnotationId = "annotation_id";

    /// <summary>How the names start that stand in for an annotator whom an export does not name.</summary>
    public const string Unknown = "unknown-";

    private static readonly string[] OwnColumns =
    [
        "id",
        Annotator,
        AnnotationId,
        .. "created_at updated_at lead_time agreement history".Split(' '),
    ];

    /// <summary>What its templates and Emptor's own configuration call a question.</summary>
    private static readonly string[] UsualQuestions = [LabelStudioTasks.Question, "sentiment", "choice", "topic"];

    public static PlatformExport? TryRead(AnswerRows rows, AnswerOptions options)
    {
        var table = rows.Table;
        bool hasSign = table.Named(AnnotationId) is not null || table.Named("lead_time") is not null;
        if (!hasSign || table.Named("id") is not { } task || table.Named(Annotator) is not { } annotator)
        {
            return null;
        }

        var ids = table.Named(AnnotationId);
        var plain = rows with
        {
            Platform = Name,
            Item = AnswerField.Of(task),
            Worker = WithUnknownNamed(annotator, task, table.RowCount),
            AnswerId = ids is null ? null : AnswerField.Of(ids),
            Status = row => annotator.Text(row) == "" && ids?.Text(row) == "" ? WorkStatus.Waiting : WorkStatus.Done,
        };
        return table.Format == LabelStudioJson.Format ? FromJson(plain, table) : FromFlat(plain, options);
    }

    private static PlatformExport FromJson(AnswerRows plain, SourceTable table)
    {
        var (status, isTruth) = (Column(LabelStudioJson.Status), Column(LabelStudioJson.GroundTruth));
        plain = plain with
        {
            Content = PlatformExport.StartingWith("data.", plain.Columns),
            Account = (Column(LabelStudioJson.Number), Column(LabelStudioJson.Address)),
            Status = row => Enum.Parse<WorkStatus>(status.Text(row)),
        };
        var results = PlatformExport.StartingWith("result.", plain.Columns);
        return PlatformExport
            .Of(plain, results is [] ? [new AnswerField("result", _ => "")] : results)
            .WithKnown(label => label with { Text = row => isTruth.Text(row) == "" ? "" : label.Text(row) });

        AnswerField Column(string name) =>
            table.Named(name) is { } column ? AnswerField.Of(column) : new(name, _ => "");
    }

    private static PlatformExport FromFlat(AnswerRows plain, AnswerOptions options)
    {
        // JSON_MIN has an object for several choices, which becomes a column of its own.
        var columns = plain
            .Columns.Where(column => !OwnColumns.Any(column.IsCalled))
            .GroupBy(column => SeveralChoices().Replace(column.Name, ""))
            .Select(parts => new AnswerField(parts.Key, row => string.Concat(parts.Select(part => part.Text(row)))));
        return MixedColumns.Split(plain, [.. columns], column => UsualQuestions.Any(column.IsCalled), options);
    }

    /// <summary>
    /// An imported annotation, or a deleted user's, has no annotator. Two on one task are two people's.
    /// </summary>
    private static AnswerField WithUnknownNamed(SourceColumn annotators, SourceColumn tasks, int rows)
    {
        var numbers = Enumerable
            .Range(0, rows)
            .Where(row => annotators.Text(row) is "" or "None")
            .GroupBy(tasks.Text)
            .SelectMany(task => task.Index())
            .ToDictionary(one => one.Item, one => one.Index + 1);
        return new AnswerField(annotators.Name, row =>
            numbers.TryGetValue(row, out int number) ? Unknown + Phrase.Number(number) : annotators.Text(row)
        );
    }

    [GeneratedRegex(@"\.choices\z")]
    private static partial Regex SeveralChoices();
}
