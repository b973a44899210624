using Emptor.Files.Tables;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>Reads an option that picks rows, written COL=V,…</summary>
internal static class RowSelection
{
    /// <summary>Whether each row of the data set is picked. At least one is.</summary>
    /// <param name="option">The option.</param>
    /// <param name="selection">Its value.</param>
    /// <param name="setting">The setting that an error names.</param>
    /// <param name="table">The table as it was read.</param>
    /// <param name="data">The rows in use.</param>
    public static IReadOnlyList<bool> Read(
        Option<string> option,
        string selection,
        string setting,
        SourceTable table,
        Dataset data
    )
    {
        if (selection.Split('=', 2) is not [{ Length: > 0 } column, var values])
        {
            throw Invalid(option, selection, "a column and its values, such as diagnosis=ill");
        }

        var rows = data.RowsWhere(table.Find(column, setting).Name, Split(values, option));
        return rows.Contains(true)
            ? rows
            : throw new InputException($"None of the rows in use has {Phrase.Quote(selection)}.", setting);
    }
}
