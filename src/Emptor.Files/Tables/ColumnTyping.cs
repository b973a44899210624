using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>Works out what a column holds, from its name and its cells.</summary>
/// <param name="column">The column, with its numbers, dates or times already read.</param>
/// <param name="cells">Its cells that are not missing.</param>
internal sealed partial class ColumnTyping(SourceColumn column, DistinctCells cells)
{
    /// <summary>With fewer values than this, being all different is no sign of an identifier or of free text.</summary>
    public const int ManyValues = 20;

    /// <summary>Among so few rows, only a name that ends in "id" makes an identifier.</summary>
    private const int FewValues = 3;

    /// <summary>Whether its cells are people's names or contacts, or were not found to be anything better.</summary>
    public bool IsPersonal { get; private set; }

    public static bool NamesAnIdentifier(string name) => IdentifierName().IsMatch(name);

    /// <param name="values">Each distinct cell as a number, or NaN.</param>
    public ColumnType Infer(IReadOnlyList<double> values)
    {
        var declared = column.Declared;
        if (declared.IsTickBox)
        {
            return cells.Count == 0 ? ColumnType.Constant : ColumnType.Choices;
        }

        if (cells.Count == 0 || (cells.Count == 1 && !column.HasBlanksOrMarks))
        {
            return ColumnType.Constant;
        }

        if (declared.Categories is not null)
        {
            return ColumnType.Category;
        }

        if (column.Kind != CellKind.Number)
        {
            return column.Kind == CellKind.Date ? ColumnType.Date : ColumnType.Time;
        }

        IsPersonal = ProseDetection.AreContacts(column.Name, cells);
        if (IsPersonal || (cells.AllDiffer && IsIdentifier(values)))
        {
            return ColumnType.Identifier;
        }

        if (ChoiceDetection.AreChoices(cells, declared.Question ?? column.Name))
        {
            return ColumnType.Choices;
        }

        if (ArePostalCodes())
        {
            return ColumnType.Category;
        }

        return column.LooksNumeric ? ColumnType.Number : OfWords();
    }

    private static bool HasLeadingZero(string text) => text is ['0', _, _, ..] && CellText.IsAllDigits(text);

    [GeneratedRegex(@"(^|[\W_])(?i:id|key|index|uuid)$|[a-z](Id|ID)$|^Unnamed: 0$|^__index_level_\d+__$")]
    private static partial Regex IdentifierName();

    [GeneratedRegex(@"(^|[\W_])(?i:id|uuid)$|[a-z](Id|ID)$")]
    private static partial Regex PlainIdentifierName();

    [GeneratedRegex(
        """
            (?: ^ | [\W_] )
            (?: (?: zip | plz | cep | fips ) (?: [\W_]? (?: home | work | code ) )? [\W_\d]* $
              | (?: (?: zip | post(?:al)? | pin ) [\W_]? code | postleitzahl | (?: code | c[oó]digo ) [\W_]? postal )
                (?: $ | [\W_\d] ) )
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PostalCodeName();

    private ColumnType OfWords()
    {
        bool seldomRepeats = cells.Count > ManyValues && cells.Count * 2 > cells.Rows;
        bool hasManyTexts = seldomRepeats || ProseDetection.AreSentences(cells) || AreManySentences();
        IsPersonal =
            ProseDetection.ArePersonal(column.Name, cells)
            || (seldomRepeats && !ProseDetection.AreProse(column.Name, cells));
        if (IsPersonal)
        {
            return ColumnType.Identifier;
        }

        return hasManyTexts && ProseDetection.AreProse(column.Name, cells) ? ColumnType.Text : ColumnType.Category;
    }

    /// <summary>
    /// In a large table even free text repeats, as "no" and "thanks" do, but much of it comes only once.
    /// </summary>
    private bool AreManySentences()
    {
        int once = cells.All.Count(cell => cell.Rows == 1);
        return once > 5 * ManyValues && once * 2 > cells.Count && once * 10 > cells.Rows;
    }

    /// <summary>Of a column whose values all differ: whether its name says so, or they number the rows.</summary>
    private bool IsIdentifier(IReadOnlyList<double> values)
    {
        bool areWhole = values.All(double.IsInteger);
        if (column.LooksNumeric && !areWhole)
        {
            return false;
        }

        if (column.Declared.NamesTheRows && (cells.Count >= ManyValues || !areWhole || CountUp(values)))
        {
            return true;
        }

        return cells.Count >= ManyValues
            ? NamesAnIdentifier(column.Name) || (areWhole && CountUp(values))
            : cells.Count >= FewValues && PlainIdentifierName().IsMatch(column.Name);
    }

    private static bool CountUp(IReadOnlyList<double> values) =>
        values.Index().All(value => value.Item == values[0] + value.Index);

    /// <summary>No quantity is written with a zero in front, and a postal code is none even without one.</summary>
    private bool ArePostalCodes()
    {
        bool areDigits =
            cells.Share(text => CellText.IsAllDigits(text.Replace("-", "", StringComparison.Ordinal))) > 0.9;
        bool areShort = cells.Share(text => text.Length is >= 3 and <= 10) > 0.9;
        bool isNamedSo = PostalCodeName().IsMatch(column.Name) && areShort && (areDigits || !column.LooksNumeric);
        return isNamedSo || (areDigits && column.LooksNumeric && cells.Texts.Any(HasLeadingZero));
    }
}
