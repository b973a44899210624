using System.Globalization;

namespace Emptor.Records;

/// <summary>The apostrophe that keeps a spreadsheet from running a cell such as =1+1 or -ve.</summary>
internal static class FormulaGuard
{
    /// <summary>Whether a spreadsheet would run the cell, unless an apostrophe came first.</summary>
    public static bool LooksLikeFormula(ReadOnlySpan<char> cell) =>
        cell is ['=' or '+' or '-' or '@' or '\t' or '\r', _, ..]
        && !double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    public static string Add(string cell) => LooksLikeFormula(cell) ? "'" + cell : cell;

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) => IsGuarded(cell) ? cell[1..] : cell;

    /// <summary>A cell such as '+' or '-1' is in single quotes, and has no guard.</summary>
    private static bool IsGuarded(ReadOnlySpan<char> cell) =>
        cell is ['\'', .., not '\''] && LooksLikeFormula(cell[1..]);
}
