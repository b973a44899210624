using System.Runtime.InteropServices;

namespace Emptor.Files.Tables;

/// <summary>The cells of one column, with each distinct text stored, and later parsed, only once.</summary>
internal sealed class CellStore
{
    /// <summary>Finds a text by a span, so that a cell which has come before allocates nothing.</summary>
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> _indexOf;

    private readonly HashSet<int> _exact = [];

    public CellStore()
    {
        var indices = new Dictionary<string, int>(StringComparer.Ordinal);
        _indexOf = indices.GetAlternateLookup<ReadOnlySpan<char>>();
    }

    /// <summary>The distinct texts, in order of first appearance.</summary>
    public List<string> Texts { get; } = [];

    /// <summary>How many rows have each text.</summary>
    public List<int> Counts { get; } = [];

    /// <summary>Each row's index into <see cref="Texts"/>.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>Whether the file stored a text as a number, so that its point can only be a decimal point.</summary>
    public bool IsExact(int text) => _exact.Contains(text);

    /// <summary>Adds empty cells until there are so many rows.</summary>
    public void FillTo(int rows)
    {
        while (Rows.Count < rows)
        {
            Add([]);
        }
    }

    public void Add(ReadOnlySpan<char> cell, bool isExact = false)
    {
        if (!_indexOf.TryGetValue(cell, out int index))
        {
            index = Texts.Count;
            Texts.Add(cell.ToString());
            Counts.Add(0);
            _indexOf.Dictionary.Add(Texts[index], index);
        }

        if (isExact && cell.Contains('.'))
        {
            _exact.Add(index);
        }

        CollectionsMarshal.AsSpan(Counts)[index]++;
        Rows.Add(index);
    }

    /// <summary>The cells of some of the rows.</summary>
    public CellStore Only(IEnumerable<int> rows)
    {
        var kept = new CellStore();
        foreach (int row in rows)
        {
            kept.Add(Texts[Rows[row]], IsExact(Rows[row]));
        }

        return kept;
    }

    /// <summary>The rows that have a text.</summary>
    public IEnumerable<int> RowsWith(string text) =>
        _indexOf.Dictionary.TryGetValue(text, out int index)
            ? Enumerable.Range(0, Rows.Count).Where(row => Rows[row] == index)
            : [];

    public void RemoveLastRow()
    {
        int index = Rows[^1];
        Rows.RemoveAt(Rows.Count - 1);
        Counts[index]--;

        // A text that only the last row has was the last to be added.
        if (Counts[index] == 0)
        {
            _indexOf.Dictionary.Remove(Texts[index]);
            Texts.RemoveAt(index);
            Counts.RemoveAt(index);
        }
    }
}
