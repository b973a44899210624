namespace Emptor.Files.Labels;

/// <summary>Reads Toloka's assignments. An assignment is one worker's page of tasks, and is paid as a whole.</summary>
internal static class Toloka
{
    private const string Name = "Toloka";

    public static PlatformExport? TryRead(AnswerRows rows)
    {
        var table = rows.Table;
        var inputs = PlatformExport.StartingWith("INPUT:", rows.Columns);
        var outputs = PlatformExport.StartingWith("OUTPUT:", rows.Columns);
        if (inputs is [] || outputs is [])
        {
            return null;
        }

        var worker = Assignment("worker_id")
            ?? Assignment("user_id")
            ?? throw PlatformExport.Aggregated(rows.Input, Name, "Download the results with the workers' ids.");
        var pages = Assignment("assignment_id") is { } page ? AnswerField.Of(page).Cells(table.RowCount) : null;
        var status = WorkColumns.StatusIn(Assignment("status") is { } column ? [column] : [], table.RowCount);

        // The requester writes a minus there, and uploads the file to reject the work.
        var verdicts = table.Named("ACCEPT:verdict");
        var plain = rows with
        {
            Platform = Name,
            Item = Assignment("task_id") is { } task ? AnswerField.Of(task) : null,
            PrefersContent = true,
            Content = inputs,
            Worker = AnswerField.Of(worker),
            Status = row => verdicts?.Text(row) == "-" ? WorkStatus.Rejected : status(row),
            Price = WorkColumns.ShareOfReward(Assignment("reward"), table, row => pages?.Counts[pages.Rows[row]] ?? 1),
        };
        return PlatformExport.Of(plain, outputs).WithKnown(KnownFor);

        SourceColumn? Assignment(string field) => table.Named($"ASSIGNMENT:{field}");

        AnswerField? KnownFor(AnswerField output) =>
            table.Named($"GOLDEN:{output.ShortName}") is { } golden ? AnswerField.Of(golden) : null;
    }
}
