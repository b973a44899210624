namespace Emptor.Files.Input;

/// <summary>
/// The largest files that are read. Where memory is short they are lower, so that a refusal comes before it runs out.
/// </summary>
internal static class FileLimits
{
    public const long Bytes = 2_000_000_000;
    public const int LineBytes = 16_000_000;
    public const int SparseColumns = 1_000_000;
    public const int BytesPerMegabyte = 1_000_000;

    /// <summary>What a cell takes on its way from text to a feature, with room for lists to grow.</summary>
    private const int BytesPerCell = 24;

    private static readonly long Memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The most that is held in memory in one piece.</summary>
    public static long HeldBytes => Math.Min(Bytes, Memory / 4);

    public static long Cells => Math.Min(Limits.Cells, Memory / BytesPerCell);

    private static string CellLimit => $"{Phrase.Count(Cells)} cells{ForThisMemory(Cells < Limits.Cells)}";

    /// <param name="name">The file, as it appears in messages.</param>
    /// <param name="rows">Its rows so far.</param>
    /// <param name="cells">Its cells so far.</param>
    public static void CheckSize(string name, long rows, long cells)
    {
        if (rows > Limits.Rows)
        {
            throw TooMany(name, $"{Phrase.Count(Limits.Rows)} rows");
        }

        if (cells > Cells)
        {
            throw TooMany(name, CellLimit);
        }
    }

    /// <summary>Checks the size of a whole table, so that a refusal can state it.</summary>
    public static void CheckWholeSize(string name, long rows, long columns)
    {
        CheckColumns(name, columns);
        if (rows > Limits.Rows)
        {
            throw TooMany(name, $"{Phrase.Count(Limits.Rows)} rows: it has {Phrase.Count(rows)}");
        }

        if (rows * columns > Cells)
        {
            string size = $"{Phrase.Count(rows, "row")} of {Phrase.Count(columns, "column")}";
            throw TooMany(name, $"{CellLimit}: it has {Phrase.Count(rows * columns)}, in {size}");
        }
    }

    /// <param name="name">The file, as it appears in messages.</param>
    /// <param name="columns">Its columns.</param>
    /// <param name="areAll">False if more may follow.</param>
    public static void CheckColumns(string name, long columns, bool areAll = true)
    {
        if (columns > Limits.Columns)
        {
            string count = areAll ? $": it has {Phrase.Count(columns)}" : "";
            throw new InputException(
                $"{name} has more than the limit of {Phrase.Count(Limits.Columns)} columns{count}. "
                    + "Save sparse data as LIBSVM."
            );
        }
    }

    public static InputException TooLarge(string name, long limit)
    {
        string size = $"{Phrase.Count(limit / BytesPerMegabyte)} MB{ForThisMemory(limit < Bytes)}";
        return new($"{name} holds more than the limit of {size}, unpacked. Use a sample of its rows.");
    }

    public static InputException LongCell(string place) =>
        new(
            $"In {place}, a cell is longer than the limit of {Phrase.Count(Limits.CellLength)} characters. "
                + "Shorten it, or look for a quote that is not closed."
        );

    private static InputException TooMany(string name, string limit) =>
        new($"{name} has more than the limit of {limit}. Use a sample of its rows.");

    private static string ForThisMemory(bool isLowered) => isLowered ? " that this machine's memory sets" : "";
}
