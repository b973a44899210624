using nietras.SeparatedValues;

namespace Emptor.Files.Formats;

/// <summary>Reads CSV and its relatives.</summary>
/// <remarks>
/// Sep lets any quote open a quoted run, so a lone one would swallow the lines after it without a word. Cells are
/// therefore taken raw, and their quotes are checked here.
/// </remarks>
internal sealed class DelimitedFile(SepReader reader, char delimiter, TableBuilder table, string name, bool hasQuoting)
    : Grid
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

            return hasQuoting && cell.Contains('"') ? Unquote(cell) : cell;
        }
    }

    protected override bool IsMarkedAsText(int column) => reader.Current[column].Span.Trim() is ['"', ..];

    protected override bool MoveNext()
    {
        bool moved = reader.MoveNext();
        FileLimits.CheckColumns(name, moved ? Count : 0);
        return moved;
    }

    private static SourceTable Read(TextFile text, ReadOptions options)
    {
        var (detected, isDeclared) = DelimiterDetection.Detect(text.Sample, mayBeSpaced: !options.MayBeList);
        var dialect = new Dialect(options.Delimiter ?? detected, isDeclared, HasQuoting: true);
        try
        {
            return Read(text, dialect, options);
        }
        catch (InputException) when (dialect.Delimiter == '\t' && text.Sample.Contains('"'))
        {
            // Many programs write tab-separated text as it is, since no cell has a tab or a line break.
            if (TryRead(text, dialect with { HasQuoting = false }, options) is not { } table)
            {
                throw;
            }

            table.Notices.Add(new Notice("The quotes in the file do not pair up, so they are read as plain text."));
            return table;
        }
    }

    private static SourceTable? TryRead(TextFile text, Dialect dialect, ReadOptions options)
    {
        try
        {
            return Read(text, dialect, options);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static SourceTable Read(TextFile text, Dialect dialect, ReadOptions options)
    {
        string name = text.Input.Name;
        string delimiterName = ReadOptions.Delimiters.Single(entry => entry.Value == dialect.Delimiter).Name;
        var table = new TableBuilder(name, "line");
        table.Decisions.Add(new Decision(nameof(options.Delimiter), delimiterName));
        try
        {
            int blankRows = text.Read(source => Fill(table, source, dialect, options, name));
            var built = table.Build(
                $"{delimiterName}-separated text",
                options,
                commasAreUsual: dialect.Delimiter == ';'
            );
            return built with { BlankRows = blankRows };
        }
        catch (NotSupportedException)
        {
            throw new InputException(
                $"{name} has a row longer than the limit of 16 million characters. Look for a quote that is not closed."
            );
        }
    }

    /// <returns>The number of blank rows among the data.</returns>
    private static int Fill(TableBuilder table, TextReader source, Dialect dialect, ReadOptions options, string name)
    {
        if (dialect.Delimiter == SpacedFile.Delimiter)
        {
            var spaced = new SpacedFile(source, table, name);
            spaced.ReadInto(table, options, name);
            return spaced.BlankRows;
        }

        var rawCells = new SepReaderOptions(new Sep(dialect.Delimiter))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            DisableQuotesParsing = !dialect.HasQuoting,
        };
        using var reader = rawCells.From(source);
        var file = new DelimitedFile(reader, dialect.Delimiter, table, name, dialect.HasQuoting);
        if (dialect.IsDeclared)
        {
            file.MoveNext();
        }

        file.ReadInto(table, options, name);
        return file.BlankRows;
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
            $"In {table.Place(Line)}, the quotes in {Phrase.Quote(cell.ToString())} do not pair up. "
                + "Put the whole cell in quotes, and double each quote inside it."
        );
    }

    /// <param name="Delimiter">What separates the cells.</param>
    /// <param name="IsDeclared">Whether the first line says so, and is no row.</param>
    /// <param name="HasQuoting">Whether quotes go around cells, or are characters like any other.</param>
    private sealed record Dialect(char Delimiter, bool IsDeclared, bool HasQuoting);
}
