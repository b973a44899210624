namespace Emptor.Files.Labels;

/// <summary>Reads the full report of Appen, which was Figure Eight and CrowdFlower. It has no prices.</summary>
internal static class Appen
{
    private const string Name = "Appen";
    private const string Gold = "_gold";

    public static PlatformExport? TryRead(AnswerRows rows, AnswerOptions options)
    {
        var table = rows.Table;
        if (table.Named("_unit_id") is not { } unit)
        {
            return null;
        }

        if (table.Named("_worker_id") is not { } worker)
        {
            return table.Named("_trusted_judgments") is null
                ? null
                : throw PlatformExport.Aggregated(rows.Input, Name, "Download the full report in its place.");
        }

        var plain = rows with
        {
            Platform = Name,
            Item = AnswerField.Of(unit),
            Worker = AnswerField.Of(worker),
            Separator = '\n',
            Status = WorkColumns.StatusIn(table.Columns.Where(column => column.Name.StartsWith('_')), table.RowCount),
        };
        var columns = Array.FindAll(plain.Columns, column => !IsOwn(column.Name));
        return MixedColumns
            .Split(plain, columns, column => table.Named(column.Name + Gold) is not null, options)
            .WithKnown(KnownFor);

        // A test question that has been switched off keeps its gold answer.
        AnswerField? KnownFor(AnswerField question)
        {
            var isGolden = table.Named("_golden");
            return table.Named(question.Name + Gold) is { } gold
                ? new AnswerField(gold.Name, row =>
                    Spellings.TruthOf(isGolden?.Text(row) ?? "") == false ? "" : gold.Text(row)
                )
                : null;
        }
    }

    private static bool IsOwn(string column) =>
        column.StartsWith('_')
        || column.StartsWith("orig__", StringComparison.OrdinalIgnoreCase)
        || column.EndsWith(Gold, StringComparison.OrdinalIgnoreCase)
        || column.EndsWith($"{Gold}_reason", StringComparison.OrdinalIgnoreCase);
}
