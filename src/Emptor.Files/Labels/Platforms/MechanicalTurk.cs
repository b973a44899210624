namespace Emptor.Files.Labels;

/// <summary>Reads Mechanical Turk's batch results, which have a row for each worker's assignment of a task.</summary>
internal static class MechanicalTurk
{
    /// <summary>What it puts between the values of several boxes that were ticked.</summary>
    public const char Separator = '|';

    public static PlatformExport? TryRead(AnswerRows rows, AnswerOptions options)
    {
        var table = rows.Table;
        var answers = PlatformExport.StartingWith("Answer.", rows.Columns);
        if (table.Named("HITId") is not { } task || table.Named("WorkerId") is not { } worker || answers is [])
        {
            return null;
        }

        var inputs = PlatformExport.StartingWith("Input.", rows.Columns);
        var status = WorkColumns.StatusIn(
            table.Named("AssignmentStatus") is { } column ? [column] : [],
            table.RowCount
        );

        // The requester writes a reason there, and uploads the file to reject the work.
        var reasons = table.Named("Reject");
        var plain = rows with
        {
            Platform = "Mechanical Turk",
            Item = AnswerField.Of(task),
            PrefersContent = true,
            Content = inputs,
            Worker = AnswerField.Of(worker),
            Separator = Separator,
            Status = row => reasons?.IsMissing(row) == false ? WorkStatus.Rejected : status(row),
            Price = PriceFor(_ => 1),
        };
        var questions = TurkForm.QuestionsIn(answers, table.RowCount);
        return new PlatformExport(plain, new TurkItems(plain, options, PriceFor).Split(questions));

        Func<int, Pricing.Money>? PriceFor(Func<int, int> items) =>
            WorkColumns.ShareOfReward(table.Named("Reward"), table, items);
    }
}
