using Emptor.Files.Input;
using Emptor.Files.Tables;
using nietras.SeparatedValues;

namespace Emptor.Files.Formats;

/// <summary>Reads CSV and its relatives.</summary>
/// <remarks>
/// Sep lets any quote open a quoted run, so a lone one would swallow the lines after it without a word. Cells are
/// therefore taken raw, and their quotes are checked here.
/// </remarks>
internal sealed class DelimitedFile(SepReader reader, char delimiter, TableBuilder table, string name) : Grid
{
    /// <summary>Delimited text has no sign of its own.</summary>
    public static TextFormat Format { get; } = new("csv", StartsLike: _ => false, Read);

    protected override int Line => reader.Current.LineNumberFrom;

    protected override int Count => reader.Current.ColCount;

    protected override ReadOnlySpan<char> this[int column]
    {
        get
        {
            var cell = reader.Current[column].Span.Trim();
            if (cell.Length > Limits.CellLength)
            {
                throw FileLimits.LongCell(table.Place(Line));
            }

            return cell.Contains('"') ? Unquote(cell) : cell;
        }
    }

    protected override bool MoveNext()
    {
        bool moved = reader.MoveNext();
        FileLimits.CheckColumns(name, moved ? Count : 0);
        return moved;
    }

    private static SourceTable Read(TextFile text, ReadOptions options)
    {
        try
        {
            return text.Read(source => Read(source, text, options));
        }
        catch (NotSupportedException)
        {
            throw new InputException(
                $"{text.Input.Name} has a row longer than the limit of 16 million characters. "
                    + "Look for a quote that is not closed."
            );
        }
    }

    private static SourceTable Read(TextReader source, TextFile text, ReadOptions options)
    {
        var (detected, firstLineDeclaresIt) = DelimiterDetection.Detect(text.Sample);
        char delimiter = options.Delimiter ?? detected;
        string delimiterName = ReadOptions.Delimiters.Single(entry => entry.Value == delimiter).Name;

        var table = new TableBuilder(text.Input.Name, "line");
        table.Decisions.Add(new Decision(nameof(options.Delimiter), delimiterName));

        var rawCells = new SepReaderOptions(new Sep(delimiter)) { HasHeader = false, DisableColCountCheck = true };
        using var reader = rawCells.From(source);
        var file = new DelimitedFile(reader, delimiter, table, text.Input.Name);
        if (firstLineDeclaresIt)
        {
            file.MoveNext();
        }

        file.ReadInto(table, options, text.Input.Name);
        var built = table.Build($"{delimiterName}-separated text", options, commasAreUsual: delimiter == ';');
        return built with { BlankRows = file.BlankRows };
    }

    private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        if (cell is ['"', .. var inside, '"'])
        {
            if (!inside.Contains('"'))
            {
                return inside.Trim();
            }

            bool quotesAreDoubled = inside.Count('"') == 2 * inside.Count("\"\"");
            if (quotesAreDoubled)
            {
                return inside.ToString().Replace("\"\"", "\"", StringComparison.Ordinal).AsSpan().Trim();
            }
        }

        // A quote inside a cell, as in 5'11", is harmless unless it has swallowed the next cell or line.
        bool isPlainText = cell[0] != '"' && !cell.ContainsAny(delimiter, '\r', '\n');
        if (isPlainText)
        {
            return cell;
        }

        throw new InputException(
            $"In {table.Place(Line)}, the quotes in {Wording.Quote(cell.ToString())} do not pair up. "
                + "Put the whole cell in quotes, and double each quote inside it."
        );
    }
}
