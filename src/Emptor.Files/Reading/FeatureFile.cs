using Emptor.Files.Formats;

namespace Emptor.Files.Reading;

/// <summary>Puts an array of features, such as embeddings, beside a table's own columns.</summary>
internal static class FeatureFile
{
    private const string Setting = nameof(ReadOptions.Features);

    public static SourceTable Join(SourceTable table, InputFile file)
    {
        var array = NumPyFile.Read(file, Setting);
        if (array.RowCount != table.RowCount)
        {
            throw new InputException(
                $"{file.Name} has {Phrase.Count(array.RowCount, "row")}, and the table has "
                    + $"{Phrase.Count(table.RowCount)}. It needs one for each of the table's, in the same order.",
                Setting
            );
        }

        if (table.ColumnNames.Intersect(array.ColumnNames, CategoryColumn.Comparer).FirstOrDefault() is { } taken)
        {
            throw new InputException(
                $"The table has a column {Phrase.Quote(taken)}, which is the name of one of {file.Name}. Rename it.",
                Setting
            );
        }

        foreach (var column in array.Columns)
        {
            column.IsForModelOnly = true;
        }

        return table.With(array.Columns);
    }
}
