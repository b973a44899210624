using System.Text.RegularExpressions;

namespace Emptor.Files.Formats;

/// <summary>Reads a table with any run of spaces or tabs between its cells. A cell with spaces is in quotes.</summary>
internal sealed partial class SpacedFile(TextReader reader, TableBuilder table, string name) : Grid
{
    public const char Delimiter = ' ';

    private string[] _cells = [];
    private int _line;

    protected override int Line => _line;

    protected override int Count => _cells.Length;

    protected override ReadOnlySpan<char> this[int column] => _cells[column];

    public static string[] Split(string line) => [.. Cell().Matches(line).Select(cell => Unquote(cell.Value))];

    protected override bool MoveNext()
    {
        if (reader.ReadLine() is not { } line)
        {
            return false;
        }

        _line++;
        FileLimits.CheckColumns(name, Cell().Count(line));
        _cells = Split(line);
        return _cells.All(cell => cell.Length <= Limits.CellLength)
            ? true
            : throw FileLimits.LongCell(table.Place(_line));
    }

    /// <summary>R writes a quote inside a cell after a backslash, and other programs double it.</summary>
    private static string Unquote(string cell) =>
        cell is ['"', .. var inside, '"'] ? EscapedQuote().Replace(inside, "\"").Trim() : cell;

    [GeneratedRegex(
        """
            "(?>\\"|""|[^"])*"(?![^ \t])|[^ \t]+
            """
    )]
    private static partial Regex Cell();

    [GeneratedRegex("""[\\"]["]""")]
    private static partial Regex EscapedQuote();
}
