using System.Text.RegularExpressions;

namespace Emptor.Files.Reading;

/// <summary>The references of sellers to invite, from one column of a table or from a bare list.</summary>
internal static partial class SellerList
{
    private const string ColumnSetting = "column";

    /// <param name="options">How to read it.</param>
    /// <param name="column">
    /// The column by name or number. It may be left out if there is one column, or one with a telling name.
    /// </param>
    /// <param name="notify">Takes decisions that the user should know of.</param>
    public static List<string> Read(InputFile input, ReadOptions options, string? column, Action<Notice> notify)
    {
        var table = ReadTable(input, options with { MayBeList = true }, column, notify);
        table.Notices.ForEach(notify);
        var chosen = column is null ? ChooseColumn(table) : table.Find(column, ColumnSetting);
        List<string> sellers = [.. Enumerable.Range(0, table.RowCount).Select(chosen.Text)];

        int empty = sellers.IndexOf("");
        if (empty >= 0)
        {
            throw new InputException(
                $"The id or address is missing in {table.Locate(empty)}. Fill it in, or remove the row."
            );
        }

        int rounded = sellers.FindIndex(RoundedBySpreadsheet().IsMatch);
        if (rounded >= 0)
        {
            throw new InputException(
                $"The id in {table.Locate(rounded)} is {Phrase.Quote(sellers[rounded])}, "
                    + "which looks like a long id that a spreadsheet has rounded. Export the column as text."
            );
        }

        return sellers;
    }

    /// <summary>
    /// Every id is a word that never comes again, so the reader's own test would take the first one for a header.
    /// </summary>
    private static SourceTable ReadTable(InputFile input, ReadOptions options, string? column, Action<Notice> notify)
    {
        var table = TableReader.Read(input, options with { Header = options.Header ?? false });
        bool formatMayHaveHeader = table.Decided(nameof(options.Header)) is not null;
        if (!formatMayHaveHeader || options.Header is not null)
        {
            return table;
        }

        if (table.Columns.Any(candidate => StartsWithHeading(candidate, table.RowCount, column)))
        {
            return TableReader.Read(input, options with { Header = true });
        }

        string first = Phrase.Quote(table.Columns[0].Text(0));
        string message = $"The first row, with {first}, is read as a person and not as a header.";
        notify(new Notice(message, nameof(options.Header)));
        return table;
    }

    private static bool StartsWithHeading(SourceColumn candidate, int rows, string? askedFor)
    {
        string top = candidate.Text(0);
        bool isAskedFor = top.Equals(askedFor?.Trim(), StringComparison.OrdinalIgnoreCase);
        if ((isAskedFor && !top.All(char.IsAsciiDigit)) || SellerHeading().IsMatch(top))
        {
            return true;
        }

        // A plain word above nothing but ids or addresses.
        bool isWord = top.Length > 0 && !IsCode(top);
        return isWord && rows > 1 && Enumerable.Range(1, rows - 1).Select(candidate.Text).All(IsCode);
    }

    private static bool IsCode(string cell) => cell.Contains('@') || cell.Any(char.IsAsciiDigit);

    private static SourceColumn ChooseColumn(SourceTable table)
    {
        if (table.Columns is [var only])
        {
            return only;
        }

        if (table.Named("seller") is { } named)
        {
            return named;
        }

        var telling = table.Columns.Where(column => SellerHeading().IsMatch(column.Name)).ToList();
        if (telling.Count == 1)
        {
            return telling[0];
        }

        throw new InputException(
            $"Say which column names the people. The columns are {Phrase.List(table.ColumnNames)}.",
            ColumnSetting
        );
    }

    [GeneratedRegex(@"^(sellers?|ref(erence)?|(\w+[ _-])?(p?ids?|e-?mails?( address)?))$", RegexOptions.IgnoreCase)]
    private static partial Regex SellerHeading();

    [GeneratedRegex(@"^\d[.,]\d+E\+\d+$")]
    private static partial Regex RoundedBySpreadsheet();
}
