namespace Emptor.Files.Formats.Variables;

/// <summary>
/// Turns the variables of a statistics package's file into a table, so that SPSS and Stata read alike.
/// </summary>
/// <param name="name">The file, as it appears in messages.</param>
internal sealed class VariableTable(string name)
{
    private const int MostColumnsShown = 12;
    private const int MostCodesShown = 4;

    private readonly TableBuilder _table = new(name, "row") { StoresMissing = true };
    private readonly List<string> _withMissingCodes = [];
    private readonly List<string> _partlyLabelled = [];

    public FileTexts Texts { get; } = new(name);

    public List<Notice> Notices => _table.Notices;

    /// <param name="variables">The variables, each with a value for every row.</param>
    /// <param name="description">The format in words.</param>
    /// <param name="options">The user's overrides.</param>
    public SourceTable Build(IReadOnlyList<Variable> variables, string description, ReadOptions options)
    {
        Texts.SettleEncoding(options, _table);
        int rows = variables.Count > 0 ? variables[0].Rows.Count : 0;
        for (int row = 1; row <= rows; row++)
        {
            _table.AddRow(row);
        }

        foreach (var variable in variables)
        {
            AddColumn(variable);
            variable.Clear();
        }

        Texts.ReportInvalidBytes(_table);
        ReportCodes();
        return _table.Build(description, options);
    }

    private static string FirstFew(List<string> items, int most)
    {
        string shown = string.Join(", ", items.Take(most));
        return items.Count > most ? $"{shown} and {Phrase.Count(items.Count - most)} more" : shown;
    }

    private void AddColumn(Variable variable)
    {
        var text = new VariableText(variable, Texts);
        string heading = Texts.Decode(variable.Name);
        string label = Texts.Decode(variable.Label);
        var declared = new ColumnDeclaration { Question = label is "" ? null : label, Categories = text.Categories };
        AddCells(variable, text, _table.AddColumn(heading, declared));

        var missingCodes = variable
            .Values.Where(value => value != Value.Empty && variable.IsDeclaredMissing(value))
            .OrderBy(value => value.Number)
            .ThenBy(value => value.Text, StringComparer.Ordinal)
            .Select(value => Phrase.Printable(text.Code(value)))
            .ToList();
        if (missingCodes.Count > 0)
        {
            _withMissingCodes.Add($"{Phrase.Quote(heading)} ({FirstFew(missingCodes, MostCodesShown)})");
        }

        if (text.IsPartlyLabelled)
        {
            _partlyLabelled.Add(heading);
        }
    }

    private void AddCells(Variable variable, VariableText text, CellStore cells)
    {
        var texts = variable.Values.ConvertAll(text.Cell);
        foreach (int index in variable.Rows)
        {
            if (texts[index].Length > Limits.CellLength)
            {
                throw FileLimits.LongCell(_table.Locate(cells.Rows.Count));
            }

            bool isNumber = text.Categories is null && variable.Values[index].Text is null;
            cells.Add(texts[index], isExact: isNumber);
        }
    }

    private void ReportCodes()
    {
        if (_withMissingCodes.Count > 0)
        {
            string columns = FirstFew(_withMissingCodes, MostColumnsShown);
            Notices.Add(new Notice($"Values that the file declares missing are read as empty cells: {columns}."));
        }

        // A label on 99 alone often marks a refusal that nobody declared missing.
        if (_partlyLabelled.Count > 0)
        {
            string columns = Phrase.List(_partlyLabelled);
            Notices.Add(new Notice($"Only some values of {columns} have labels, so the codes are read instead."));
        }
    }
}
