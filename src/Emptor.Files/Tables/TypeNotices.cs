namespace Emptor.Files.Tables;

/// <summary>Says where a column's cells could mean something else than they are read as.</summary>
internal static class TypeNotices
{
    /// <summary>Fewer distinct numbers than this lose little by being categories.</summary>
    private const int FewestNumbers = 8;

    /// <summary>The notices for the columns whose type the user has not given.</summary>
    public static IEnumerable<Notice> Of(SourceTable table)
    {
        var columns = table.Columns.OfType<TextColumn>().Where(column => column.SurveyTool is null).ToList();
        var guessed = columns.FindAll(column =>
            column is { IsNamedByUser: false, LooksNumeric: true, Declared.Categories: null }
        );
        Notice?[] notices =
        [
            About(
                guessed.Where(column => column.Type == ColumnType.Choices && column.HasCommas),
                "a comma is read as parting the codes of a select-all question, though it could be a decimal mark",
                nameof(ReadOptions.Numeric)
            ),
            About(
                guessed.Where(column =>
                    column is { Type: ColumnType.Number, LooksEuropean: true }
                    && ChoiceDetection.MightBePairs(column.Filled)
                ),
                "a comma is read as a decimal mark, though it could part the codes of a select-all question",
                nameof(ReadOptions.Choices)
            ),
            About(
                guessed.Where(column => column.Type == ColumnType.Category),
                "the digits are read as codes, such as postal codes, and not as numbers",
                nameof(ReadOptions.Numeric)
            ),
            About(
                columns.Where(IsNumericButForOneWord),
                "the numbers are read as categories, because of one word that could stand for a missing value",
                nameof(ReadOptions.Missing)
            ),
            AboutStoredTexts(columns, table.TextsReadAsMissing),
        ];
        return notices.OfType<Notice>().Concat(MissingCodes.Find(columns));
    }

    /// <summary>NA may be North America. NaN is how these formats store a missing number.</summary>
    private static Notice? AboutStoredTexts(List<TextColumn> columns, IReadOnlyList<string> texts)
    {
        var withTexts = columns.FindAll(column => column.MissingMarks.Intersect(texts).Any(text => text != "NaN"));
        var marks = withTexts.SelectMany(column => column.MissingMarks).Intersect(texts);
        return About(
            withTexts,
            $"the stored text {Phrase.List(marks)} is read as a missing value",
            nameof(ReadOptions.Categorical)
        );
    }

    private static bool IsNumericButForOneWord(TextColumn column) =>
        column is { IsNamedByUser: false, Type: ColumnType.Category, Declared.Categories: null }
        && column.DistinctNumbers.Count() >= FewestNumbers
        && column.Words.ToList() is [var word]
        && !word.Any(char.IsDigit);

    private static Notice? About(IEnumerable<SourceColumn> columns, string remark, string setting)
    {
        string[] names = [.. columns.Select(column => column.Name)];
        return names.Length > 0 ? new Notice($"In {Phrase.List(names)}, {remark}.", setting) : null;
    }
}
