using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>Tells the answers to a select-all question, such as "bike;bus" or "2,4", from other cells.</summary>
internal static partial class ChoiceDetection
{
    /// <summary>More options than this are tags or prose, which nobody picks from a list.</summary>
    private const int MostOptions = 200;

    /// <summary>The others are what people wrote under "other".</summary>
    private const double LeastShareOfRecurring = 0.75;

    /// <summary>Fewer distinct pairs of codes than this could all rise by chance, as decimals.</summary>
    private const int FewestPairs = 4;

    private const int LongestCode = 3;

    private static readonly char[] Separators = [ChoicesColumn.Separator, '|', ','];

    /// <summary>The first separator that any of the cells has.</summary>
    public static char SeparatorOf(DistinctCells cells) =>
        Separators.FirstOrDefault(mark => cells.Texts.Any(text => text.Contains(mark)), ChoicesColumn.Separator);

    /// <summary>A cell's options. It may be a list as JSON or Python writes one.</summary>
    public static string[] Split(string cell, char separator) =>
        cell is ['[', .. var inside, ']']
            ? [.. ChoicesColumn.Split(inside, ',').Select(option => option.Trim('"', '\''))]
            : ChoicesColumn.Split(cell, separator);

    /// <summary>Splits the cells of a column, and keeps together an option that has commas of its own.</summary>
    public static Func<string, string[]> Splitter(DistinctCells cells)
    {
        char separator = SeparatorOf(cells);
        var continuations = separator == ',' ? Continuations([.. cells.Sample.Select(text => Split(text, ','))]) : [];
        return cell =>
        {
            List<string> options = [];
            foreach (string part in Split(cell, separator))
            {
                if (options.Count > 0 && continuations.Contains(part))
                {
                    options[^1] += $", {part}";
                }
                else
                {
                    options.Add(part);
                }
            }

            return [.. options];
        };
    }

    /// <summary>Whether a few options come again and again, in different company.</summary>
    /// <param name="cells">A column's cells.</param>
    /// <param name="question">Its question or its name, which may say so outright.</param>
    public static bool AreChoices(DistinctCells cells, string question)
    {
        if (!cells.Texts.Any(text => text.AsSpan().ContainsAny(Separators)))
        {
            return false;
        }

        if (SelectAll().IsMatch(question))
        {
            return true;
        }

        char separator = SeparatorOf(cells);
        string[][] answers = [.. cells.Sample.Select(text => Split(text, separator))];
        bool areCodes =
            separator == ',' && cells.Sample.All(text => text.Split(',').All(part => CellText.IsAllDigits(part)));
        if (areCodes && !CouldBeCodes(answers))
        {
            return false;
        }

        var answersWith = answers.SelectMany(options => options).CountBy(option => option, CategoryColumn.Comparer);
        int[] recurring = [.. answersWith.Select(option => option.Value).Where(count => count > 1)];
        double shareOfRecurring = (double)recurring.Sum() / answers.Sum(options => options.Length);

        // A ranking lists every option each time.
        if (answers.All(options => options.Length == answersWith.Count()))
        {
            return false;
        }

        // Commas are common in plain answers, such as "Yes, always", and in numbers.
        bool hasCommas = separator == ',';
        return recurring.Length <= MostOptions
            && shareOfRecurring >= (hasCommas ? LeastShareOfRecurring : LeastShareOfRecurring / 2)
            && OptionsInSeveralPlaces(answers) >= (hasCommas ? 2 : 1);
    }

    /// <summary>Whether cells of digits and commas that could be numbers might be pairs of codes instead.</summary>
    public static bool MightBePairs(DistinctCells cells)
    {
        string[][] pairs = [.. cells.Sample.Select(text => text.Split(',')).Where(parts => parts.Length > 1)];
        var singles = cells.Sample.Where(text => !text.Contains(',')).ToHashSet();
        bool areHalves = pairs.All(pair => pair[1] == "5");
        bool comeAloneToo = pairs.All(pair => pair[0] != pair[1] && pair.All(singles.Contains));
        return singles.Count > 0 && !areHalves && (comeAloneToo || pairs.All(AreRisingCodes));
    }

    /// <summary>
    /// The parts that end another, as "at home" does "Yes". They never come first, and follow one part.
    /// </summary>
    private static HashSet<string> Continuations(string[][] answers)
    {
        var neighbours = answers.SelectMany(parts => parts.Prepend("").Zip(parts.Append(""))).ToList();
        var before = neighbours.ToLookup(pair => pair.Second, pair => pair.First);
        var after = neighbours.ToLookup(pair => pair.First, pair => pair.Second);
        return [.. before.Where(part => IsContinuation(part.Key, [.. part])).Select(part => part.Key)];

        bool IsContinuation(string part, string[] earlier)
        {
            if (part == "" || earlier.Distinct().ToArray() is not [{ Length: > 0 } start])
            {
                return false;
            }

            bool neverPart = earlier.Length >= FewestPairs && after[start].All(next => next == part);
            return neverPart || (char.IsLower(part[0]) && char.IsUpper(start[0]));
        }
    }

    /// <summary>
    /// Three codes in a cell are no number. Pairs must all rise, which a number's decimals would not.
    /// </summary>
    private static bool CouldBeCodes(string[][] answers)
    {
        var lists = Array.FindAll(answers, options => options.Length > 1);
        if (lists.Any(options => options.Length > 2))
        {
            bool couldBeThousands = lists.All(options => options.Skip(1).All(option => option.Length == 3));
            return lists.All(options => couldBeThousands ? AreRisingCodes(options) : options.All(IsCode));
        }

        return lists.Length >= FewestPairs && lists.All(pair => AreRisingCodes(pair) && pair[1].Length < 3);
    }

    private static bool IsCode(string option) =>
        option.Length is > 0 and <= LongestCode && CellText.IsAllDigits(option) && option is not ['0', _, ..];

    private static bool AreRisingCodes(string[] options) =>
        options.All(IsCode)
        && options
            .Zip(options.Skip(1))
            .All(pair => CellText.Number(pair.First, '.') < CellText.Number(pair.Second, '.'));

    /// <summary>
    /// In "town, country" each part keeps its place. An option comes first in some answers and not in others.
    /// </summary>
    private static int OptionsInSeveralPlaces(string[][] answers)
    {
        var first = answers.SelectMany(options => options.Take(1));
        var later = answers.SelectMany(options => options.Skip(1));
        return first.Intersect(later, CategoryColumn.Comparer).Count();
    }

    [GeneratedRegex(@"\b(?i:(?:select|check|tick|choose|mark) all|all that apply)\b")]
    private static partial Regex SelectAll();
}
