namespace Emptor.Files.Labels;

/// <summary>The items or the workers of some files, numbered so that a row costs no look-up by text.</summary>
internal sealed class NumberedNames
{
    private readonly CellStore[] _cells;

    /// <summary>For each file and each of its distinct cells, the number of its name.</summary>
    private readonly int[][] _numbers;

    private readonly CellStore _names = new();

    /// <param name="cells">Each file's cells.</param>
    /// <param name="nameEach">Gives the name for each of the distinct spellings, or null for an unknown one.</param>
    public NumberedNames(CellStore[] cells, Func<IReadOnlyList<string>, string?[]> nameEach)
    {
        _cells = cells;
        List<string> spellings = cells is [var only]
            ? only.Texts
            : [.. cells.SelectMany(file => file.Texts).Distinct()];
        int[] numbers = Array.ConvertAll(nameEach(spellings), Number);
        var numberOf = cells is [_] ? null : spellings.Zip(numbers).ToDictionary();
        _numbers = numberOf is null
            ? [numbers]
            : Array.ConvertAll(cells, file => file.Texts.ConvertAll(text => numberOf[text]).ToArray());
    }

    /// <summary>Null for the number of an unknown spelling.</summary>
    public string? this[int number] => number < 0 ? null : _names.Texts[number];

    public int NumberAt(int file, int row) => _numbers[file][_cells[file].Rows[row]];

    private int Number(string? name)
    {
        if (name is null)
        {
            return -1;
        }

        _names.Add(name);
        return _names.Rows[^1];
    }
}
