namespace Emptor.Files.Tables;

/// <summary>How many of the cells that are not missing hold a value: a number, a date or a time.</summary>
internal sealed class ValueCounts
{
    private int _values;
    private int _distinctValues;

    public int Filled { get; private set; }

    /// <summary>How many more cells hold a value under the European reading than under the American.</summary>
    public int EuropeanLead { get; private set; }

    public bool MostAreValues => _values * 2 > Filled;

    /// <summary>
    /// A few words among numbers are mistakes to report. Many, as in "2, 3, 4, more", make the column categories.
    /// </summary>
    public bool AreValues => MostAreValues && (HasFewWords || _distinctValues > ColumnTyping.ManyValues);

    private bool HasFewWords => Filled - _values <= Math.Max(1, Filled / 10);

    /// <summary>Counts one distinct text, which so many rows have.</summary>
    public void Add(int rows, bool isAmericanValue, bool isEuropeanValue)
    {
        Filled += rows;
        if (isAmericanValue || isEuropeanValue)
        {
            _values += rows;
            _distinctValues++;
        }

        if (isAmericanValue != isEuropeanValue)
        {
            EuropeanLead += isEuropeanValue ? rows : -rows;
        }
    }
}
