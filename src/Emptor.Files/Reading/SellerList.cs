using System.Text.RegularExpressions;
using Emptor.Files.Input;
using Emptor.Files.Tables;

namespace Emptor.Files.Reading;

/// <summary>The references of sellers to invite, from one column of a table or from a bare list.</summary>
internal static partial class SellerList
{
    private const string ColumnSetting = "column";

    /// <param name="input">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="column">The column by name or number. It may be left out if there is one column, or one with a telling name.</param>
    /// <param name="notify">Takes decisions that the user should know of.</param>
    public static List<string> Read(InputFile input, ReadOptions options, string? column, Action<Notice> notify)
    {
        // Every id is a word that never comes again, so the usual test would take the first one for a header.
        var table = TableReader.Read(input, options with { Header = options.Header ?? false });
        bool isGrid = table.Decisions.Exists(decision => decision.Setting == nameof(options.Header));
        if (isGrid && options.Header is null && HasHeader(table, column))
        {
            table = TableReader.Read(input, options with { Header = true });
        }
        else if (isGrid && options.Header is null)
        {
            notify(
                new Notice(
                    $"The first row, with {Wording.Quote(table.Columns[0].Text(0))}, is read as a seller and not as a header.",
                    nameof(options.Header)
                )
            );
        }

        table.Notices.ForEach(notify);
        var chosen = column is null ? Choose(table) : table.Find(column, ColumnSetting);
        List<string> sellers = [.. Enumerable.Range(0, table.RowCount).Select(chosen.Text)];
        if (sellers.IndexOf("") is var empty and >= 0)
        {
            throw new InputException($"The seller is missing in {table.Locate(empty)}. Fill it in, or remove the row.");
        }

        return sellers.FindIndex(RoundedBySpreadsheet().IsMatch) is var damaged and >= 0
            ? throw new InputException(
                $"The seller in {table.Locate(damaged)} is {Wording.Quote(sellers[damaged])}, which looks like a long id that a spreadsheet has rounded. "
                    + "Export the column as text."
            )
            : sellers;
    }

    private static bool HasHeader(SourceTable table, string? column) =>
        table.Columns.Any(candidate =>
        {
            string top = candidate.Text(0);
            return (top.Equals(column?.Trim(), StringComparison.OrdinalIgnoreCase) && !top.All(char.IsAsciiDigit))
                || SellerHeading().IsMatch(top)
                || (
                    table.RowCount > 1
                    && top.Length > 0
                    && !IsCode(top)
                    && Enumerable.Range(1, table.RowCount - 1).All(row => IsCode(candidate.Text(row)))
                );
        });

    private static bool IsCode(string cell) => cell.Any(c => c == '@' || char.IsAsciiDigit(c));

    private static SourceColumn Choose(SourceTable table) =>
        table.Columns is [var only] ? only
        : table.Named("seller") is { } named ? named
        : table.Columns.Where(column => SellerHeading().IsMatch(column.Name)).ToList() is [var telling] ? telling
        : throw new InputException(
            $"Say which column names the sellers. The columns are {Wording.List(table.Columns.Select(c => c.Name))}.",
            ColumnSetting
        );

    [GeneratedRegex(@"^(sellers?|ref(erence)?|(\w+[ _-])?(p?ids?|e-?mails?( address)?))$", RegexOptions.IgnoreCase)]
    private static partial Regex SellerHeading();

    [GeneratedRegex(@"^\d[.,]\d+E\+\d+$")]
    private static partial Regex RoundedBySpreadsheet();
}
