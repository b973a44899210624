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
    protected override int Line => reader.Current.LineNumberFrom;

    protected override int Count => reader.Current.ColCount;

    protected override ReadOnlySpan<char> this[int column] =>
        reader.Current[column].Span.Trim() switch
        {
            { Length: > Limits.CellLength } => throw FileLimits.LongCell(table.Place(Line)),
            var cell => cell.Contains('"') ? Unquote(cell) : cell,
        };

    public static SourceTable Read(TextFile text, ReadOptions options) =>
        text.Read(source =>
        {
            var (detected, declared) = DelimiterDetection.Detect(text.Sample);
            var (word, delimiter) = ReadOptions.Delimiters.Single(entry =>
                entry.Value == (options.Delimiter ?? detected)
            );
            var table = new TableBuilder(text.Input.Name, "line", InputFormat.Csv)
            {
                Decisions = { new(nameof(options.Delimiter), word) },
            };
            try
            {
                using var reader = new SepReaderOptions(new Sep(delimiter))
                {
                    HasHeader = false,
                    DisableColCountCheck = true,
                }.From(source);
                var file = new DelimitedFile(reader, delimiter, table, text.Input.Name);
                if (declared)
                {
                    file.MoveNext();
                }

                file.ReadInto(table, options, text.Input.Name);
                return table.Build($"{word}-separated text", options, commasAreUsual: delimiter == ';') with
                {
                    BlankRows = file.BlankRows,
                };
            }
            catch (NotSupportedException)
            {
                throw new InputException(
                    $"{text.Input.Name} has a row longer than the limit of 16 million characters. Look for a quote that is not closed."
                );
            }
        });

    protected override bool MoveNext()
    {
        bool moved = reader.MoveNext();
        FileLimits.CheckColumns(name, moved ? Count : 0);
        return moved;
    }

    private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell)
    {
        if (
            cell is ['"', .. var inside, '"']
            && (!inside.Contains('"') || inside.Count('"') == 2 * inside.Count("\"\""))
        )
        {
            return (
                inside.Contains('"') ? inside.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inside
            ).Trim();
        }

        return cell[0] != '"' && !cell.ContainsAny(delimiter, '\r', '\n')
            ? cell
            : throw new InputException(
                $"In {table.Place(Line)}, the quotes in {Wording.Quote(cell.ToString())} do not pair up. Put the whole cell in quotes, and double each quote inside it."
            );
    }
}
