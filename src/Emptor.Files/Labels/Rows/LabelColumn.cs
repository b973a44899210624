using System.Text.RegularExpressions;

namespace Emptor.Files.Labels;

/// <summary>The classes that a field gives in each row, with the marks for a missing value of any table.</summary>
internal sealed partial class LabelColumn
{
    private readonly string _name;
    private readonly CellStore _cells;

    /// <summary>For each distinct cell, its classes as <see cref="LabelCell"/> gives them.</summary>
    private readonly string[]?[] _classes;

    public LabelColumn(AnswerField field, AnswerRows file, AnswerOptions options)
    {
        (_name, _cells) = (field.ShortName, field.Cells(file.Count));
        var given = new Spellings(options.Classes);
        var alone = _cells.Texts.ToHashSet();
        _classes = [.. _cells.Texts.Select(Split)];

        var names = new CellStore();
        foreach (string name in _classes.SelectMany(classes => classes ?? []))
        {
            names.Add(name);
        }

        // A list says "no answer" by being empty, so an "N/A" in one was chosen.
        string[] listed =
        [
            .. _cells
                .Texts.Zip(_classes)
                .Where(cell => cell.First.StartsWith('['))
                .SelectMany(cell => cell.Second ?? [])
                .Where(name => !TableLayout.IsFilled(name))
                .Distinct(),
        ];
        bool[] isMissing = new CellReadings(names, options.Table, declared: listed).IsMissing;
        Marks = [.. names.Texts.Where((name, place) => isMissing[place] && given.Find(name) is null)];
        _classes = Array.ConvertAll(_classes, classes => classes?.Except(Marks).ToArray());

        string[]? Split(string cell)
        {
            if (options.Classes.Contains(cell, CategoryColumn.Comparer))
            {
                return [cell];
            }

            // The separator may be part of a class, as in C#.
            string[] parts = file.Separator is { } mark ? cell.Split(mark, StringSplitOptions.TrimEntries) : [];
            bool areSeveral =
                parts.Length > 1 && !parts.Contains("") && (file.Separator != '#' || parts.Any(alone.Contains));
            return areSeveral ? [.. parts.Distinct()] : LabelCell.ClassesIn(cell);
        }
    }

    /// <summary>The texts, other than the empty one, that are read as no answer.</summary>
    public string[] Marks { get; }

    /// <summary>Each class that some row gives alone, with the number of those rows.</summary>
    public Dictionary<string, int> Counts =>
        field ??= _classes
            .Zip(_cells.Counts, (classes, rows) => (Classes: classes, Rows: rows))
            .Where(cell => cell.Classes is [_])
            .AggregateBy(cell => cell.Classes![0], 0, (sum, cell) => sum + cell.Rows, CategoryColumn.Comparer)
            .ToDictionary(CategoryColumn.Comparer);

    /// <summary>Whether it has a few values that come again, as neither a comment nor a timing has.</summary>
    public bool HoldsClasses
    {
        get
        {
            bool seldomRepeats = Counts.Count > ColumnTyping.ManyValues && Counts.Count * 2 > Counts.Values.Sum();
            return Counts.Count is > 0 and <= Limits.PoolClasses && !seldomRepeats && !RemarkName().IsMatch(_name);
        }
    }

    /// <summary>A row's classes: none for a skip, and null for what is no class at all.</summary>
    public string[]? this[int row] => _classes[_cells.Rows[row]];

    /// <summary>Whether at least half of its answers are among some classes.</summary>
    public bool IsMostlyOf(IReadOnlyList<string> classes)
    {
        var spellings = new Spellings(classes);
        return Counts.Where(label => spellings.Find(label.Key) is not null).Sum(label => label.Value) * 2
            >= Math.Max(1, Counts.Values.Sum());
    }

    [GeneratedRegex(@"(?i:comment|feedback|remark|explanation|rationale)|(?:\A|[\W_])(?i:notes?|submit)\z")]
    private static partial Regex RemarkName();
}
