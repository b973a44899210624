namespace Emptor.Files.Tables;

/// <summary>
/// The rows of headings above a table. A survey tool writes up to three: Qualtrics has names, questions and ids, and
/// SurveyMonkey has questions with their options below them.
/// </summary>
/// <param name="Rows">The number of rows.</param>
/// <param name="Columns">Each column's name, and what else the rows say of it.</param>
/// <param name="Tool">The survey tool that lays them out so, if one does.</param>
internal sealed record Headings(int Rows, (string Name, ColumnDeclaration Declared)[] Columns, string? Tool = null)
{
    /// <summary>What SurveyMonkey puts below a question that has one column.</summary>
    private static readonly string[] Placeholders = ["Response", "Open-Ended Response"];

    /// <param name="sample">The table's first rows, from its first row of headings on.</param>
    /// <param name="given">The number of rows of headings, if the user said.</param>
    public static Headings Read(string[][] sample, int? given)
    {
        string[] names = sample[0];
        int idRow = Array.FindIndex(sample, 0, Math.Min(3, sample.Length), HasQualtricsIds);
        if (given == 1 || sample.Length == 1)
        {
            return new Headings(1, WithQuestions(names, []));
        }

        if (idRow > 0)
        {
            return new Headings(
                given ?? idRow + 1,
                WithQuestions(names, idRow == 2 ? sample[1] : []),
                SurveyTools.Qualtrics
            );
        }

        var second = new SecondRow(sample, given);
        if (second.HasOptions(names))
        {
            bool isFromTool =
                sample[1].Any(Placeholders.Contains)
                || names[0].StartsWith("Respondent", StringComparison.OrdinalIgnoreCase);
            return new Headings(given ?? 2, WithOptions(names, second), isFromTool ? SurveyTools.SurveyMonkey : null);
        }

        // A row of units is a heading too, but asks nothing.
        int rows = given ?? (second.IsAboveValues() ? 2 : 1);
        bool hasQuestions = rows > 1 && sample[1].Any(IsWorded);
        return new Headings(rows, WithQuestions(names, hasQuestions ? sample[1] : []));
    }

    /// <summary>
    /// The number of cells that each row below a header must have. Mechanical Turk's rows end with their last answer.
    /// </summary>
    public static int FewestCells(string[] header)
    {
        int width = TableLayout.FilledWidth(header);
        bool isFromMechanicalTurk = header.Intersect(["HITId", "WorkerId"], CategoryColumn.Comparer).Count() == 2;
        return isFromMechanicalTurk ? Array.FindLastIndex(header, width - 1, name => !MayBeAbsent(name)) + 1 : width;

        static bool MayBeAbsent(string name) =>
            name.ToUpperInvariant() is "APPROVE" or "REJECT"
            || name.StartsWith("Answer.", StringComparison.OrdinalIgnoreCase);
    }

    private static bool HasQualtricsIds(string[] row) =>
        row.Count(cell => cell.StartsWith('{') && cell.Contains("ImportId", StringComparison.Ordinal)) * 2 > row.Length;

    private static bool IsWorded(string cell) => cell.EndsWith('?') || cell.Count(char.IsWhiteSpace) >= 2;

    private static (string, ColumnDeclaration)[] WithQuestions(string[] names, string[] questions) =>
        [
            .. names.Select(
                (name, column) =>
                {
                    string? question = questions.ElementAtOrDefault(column);
                    bool saysMore = !string.IsNullOrEmpty(question) && question != name;
                    return (name, new ColumnDeclaration { Question = saysMore ? question : null });
                }
            ),
        ];

    /// <summary>A question stands above the first of its columns alone.</summary>
    private static (string, ColumnDeclaration)[] WithOptions(string[] questions, SecondRow options)
    {
        List<(string, ColumnDeclaration)> columns = [];
        string question = "";
        for (int column = 0; column < Math.Max(questions.Length, options.Cells.Length); column++)
        {
            string own = questions.ElementAtOrDefault(column) ?? "";
            string option = options.Cells.ElementAtOrDefault(column) ?? "";
            question = own.Length > 0 || option.Length == 0 ? own : question;
            if (option.Length == 0 || Placeholders.Contains(option) || question.Length == 0)
            {
                columns.Add((question.Length > 0 ? question : option, ColumnDeclaration.None));
                continue;
            }

            // A box that was ticked holds its own words, and any other is blank.
            bool isTickBox = options.Below(column).All(cell => cell == option);
            var declared = isTickBox
                ? new ColumnDeclaration { Question = question, IsTickBox = true }
                : ColumnDeclaration.None;
            columns.Add(($"{question} - {option}", declared));
        }

        return [.. columns];
    }

    /// <summary>The row below the names, which may be more headings or the first record.</summary>
    private sealed class SecondRow(string[][] sample, int? givenRows)
    {
        public string[] Cells => sample[1];

        private IEnumerable<int> Columns => Enumerable.Range(0, Cells.Length);

        private IEnumerable<int> ColumnsOfValues => Columns.Where(column => TableLayout.HoldValues([.. Below(column)]));

        public IEnumerable<string> Below(int column) =>
            sample.Skip(givenRows ?? 2).Select(row => row.ElementAtOrDefault(column) ?? "").Where(TableLayout.IsFilled);

        /// <summary>
        /// Whether it has SurveyMonkey's placeholders, or names the columns that the first row leaves blank.
        /// </summary>
        public bool HasOptions(string[] names)
        {
            int placeholders = Columns.Count(column => Placeholders.Contains(Cells[column]) && !Recurs(column));
            if (placeholders > 1 || (placeholders == 1 && Cells.Contains("")))
            {
                return true;
            }

            var unnamed = Columns.Skip(1).Where(column => string.IsNullOrEmpty(names.ElementAtOrDefault(column)));
            bool namesThem = unnamed.Any(column => TableLayout.IsFilled(Cells[column]));
            bool isNoRecord = ColumnsOfValues.Any() && !Cells.Any(TableLayout.IsValue) && Cells[0].Length == 0;
            return namesThem && (givenRows > 1 || isNoRecord);
        }

        /// <summary>Whether it has words above every column of numbers, and none of its cells comes again.</summary>
        public bool IsAboveValues()
        {
            string[] above = [.. ColumnsOfValues.Select(column => Cells[column])];
            bool areWords = above.All(cell => TableLayout.IsFilled(cell) && !TableLayout.IsValue(cell));

            // One stray word, or the same one throughout, is more likely a fault in the first record.
            bool isNoSlip = above.Distinct().Count() > 1 || above.Any(cell => cell.EndsWith('?'));
            return areWords && isNoSlip && !Columns.Any(Recurs);
        }

        private bool Recurs(int column) => Below(column).Contains(Cells[column]);
    }
}
