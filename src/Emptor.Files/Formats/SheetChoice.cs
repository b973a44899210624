using System.Globalization;
using ExcelDataReader;

namespace Emptor.Files.Formats;

/// <summary>Chooses the sheet of a workbook that holds the table.</summary>
internal static class SheetChoice
{
    /// <summary>A sheet this many times smaller than the largest is taken for a cover or for notes.</summary>
    private const int CoverRatio = 10;

    /// <summary>Moves a reader to the sheet, and records the choice in the builder.</summary>
    /// <param name="reader">The workbook.</param>
    /// <param name="given">The sheet that the user asked for, by name or by number from 1.</param>
    /// <param name="table">The builder.</param>
    public static void MoveTo(IExcelDataReader reader, string? given, TableBuilder table)
    {
        var sheets = ListSheets(reader);
        int chosen = given is null ? FirstLargeSheet(sheets) : Find(sheets, given);
        string name = sheets[chosen].Name;
        table.Decisions.Add(new Decision(nameof(ReadOptions.Sheet), name));

        var others = sheets.Where((sheet, index) => sheet.Cells > 0 && index != chosen).ToList();
        if (given is null && others.Count > 0)
        {
            string message = $"Read the sheet {Phrase.Quote(name)}, and not {Names(others)}.";
            table.Notices.Add(new Notice(message, nameof(ReadOptions.Sheet)));
        }

        reader.Reset();
        for (int skipped = 0; skipped < chosen; skipped++)
        {
            reader.NextResult();
        }
    }

    private static List<Sheet> ListSheets(IExcelDataReader reader)
    {
        List<Sheet> sheets = [];
        do
        {
            bool isVisible = reader.VisibleState == "visible";
            sheets.Add(new Sheet(reader.Name, isVisible ? (long)reader.RowCount * reader.FieldCount : 0));
        } while (reader.NextResult());

        return sheets;
    }

    private static int FirstLargeSheet(List<Sheet> sheets)
    {
        long largest = sheets.Max(sheet => sheet.Cells);
        return sheets.FindIndex(sheet => sheet.Cells * CoverRatio >= largest);
    }

    private static int Find(List<Sheet> sheets, string given)
    {
        int named = sheets.FindIndex(sheet => CategoryColumn.Comparer.Equals(sheet.Name.Trim(), given));
        if (named >= 0)
        {
            return named;
        }

        bool isNumber = int.TryParse(given, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (isNumber && number >= 1 && number <= sheets.Count)
        {
            return number - 1;
        }

        throw new InputException(
            $"There is no sheet {Phrase.Quote(given)}. The sheets are {Names(sheets)}.",
            nameof(ReadOptions.Sheet)
        );
    }

    private static string Names(List<Sheet> sheets) => Phrase.List(sheets.Select(sheet => sheet.Name));

    /// <summary>A hidden sheet counts as having no cells.</summary>
    private sealed record Sheet(string Name, long Cells);
}
