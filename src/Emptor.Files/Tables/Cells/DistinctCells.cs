namespace Emptor.Files.Tables;

/// <summary>The distinct texts of a column that are not missing, each with the number of rows that have it.</summary>
internal sealed class DistinctCells(IReadOnlyList<(string Text, int Rows)> cells)
{
    /// <summary>So many texts are enough to tell what kind a column holds.</summary>
    private const int SampleSize = 2_000;

    public IReadOnlyList<(string Text, int Rows)> All => cells;

    public IEnumerable<string> Texts => cells.Select(cell => cell.Text);

    public int Count => cells.Count;

    public int Rows { get; } = cells.Sum(cell => cell.Rows);

    public bool AllDiffer => Count == Rows;

    /// <summary>Some of the texts, from all over the column.</summary>
    public IEnumerable<string> Sample => Texts.Where((_, index) => index % (1 + (Count / SampleSize)) == 0);

    /// <summary>The share of the sample that passes a test.</summary>
    public double Share(Func<string, bool> test) =>
        Sample.Select(text => test(text) ? 1 : 0).DefaultIfEmpty().Average();
}
