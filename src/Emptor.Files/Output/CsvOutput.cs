using nietras.SeparatedValues;

namespace Emptor.Files.Output;

/// <summary>Writes CSV in which a user's text stays text, even in a spreadsheet.</summary>
internal static class CsvOutput
{
    public static void Write(
        TextWriter output,
        IReadOnlyList<string> header,
        IEnumerable<IReadOnlyList<string>> rows
    ) => Write(output, rows.Prepend(header));

    /// <param name="output">Where to write.</param>
    /// <param name="rows">The cells.</param>
    /// <param name="isExact">Picks out harmless cells that a program must get as they are.</param>
    public static void Write(
        TextWriter output,
        IEnumerable<IReadOnlyList<string>> rows,
        Func<string, bool>? isExact = null
    )
    {
        var options = new SepWriterOptions(new Sep(',')) { Escape = true, WriteHeader = false };
        using var writer = options.To(output, leaveOpen: true);
        foreach (var cells in rows)
        {
            using var row = writer.NewRow();
            for (int i = 0; i < cells.Count; i++)
            {
                row[i].Set(isExact?.Invoke(cells[i]) == true ? cells[i] : FormulaGuard.Add(cells[i]));
            }
        }
    }
}
