namespace Emptor.Benchmarks;

internal static class Markdown
{
    /// <summary>An error rate, or an RMSE, to about as many digits as a benchmark can tell.</summary>
    public static string Error(double error) =>
        error switch
        {
            < 1 => $"{error:.0000}",
            < 100 => $"{error:F2}",
            _ => $"{error:N0}",
        };

    /// <summary>Writes each row as soon as it is measured.</summary>
    public static void Table(
        this TextWriter output,
        string title,
        string[] headings,
        IEnumerable<IEnumerable<string>> rows
    )
    {
        output.WriteLine($"## {title}\n");
        foreach (var cells in rows.Prepend(headings.Select(_ => "---")).Prepend(headings))
        {
            output.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        output.WriteLine();
    }
}
