using System.Globalization;

namespace Emptor.Records;

/// <summary>Numbers in any storage, with NaN for a missing value.</summary>
internal abstract class NumericColumn(string name) : Column(name)
{
    /// <summary>Whether they are plain numbers, <see cref="Dates"/> or <see cref="TimesOfDay"/>.</summary>
    public CellKind Kind { get; init; }

    /// <summary>
    /// Whether a file's reader found that, as a label, they would be scores or counts and not classes.
    /// </summary>
    public bool AreCounts { get; init; }

    public abstract double this[int row] { get; }

    /// <summary>A value as a record gives it.</summary>
    public static string Write(double value, CellKind kind) =>
        kind switch
        {
            CellKind.Date => Dates.Write(value),
            CellKind.Time => TimesOfDay.Write(value),
            _ => Phrase.Number(value),
        };

    public double[] ToArray() => [.. Enumerable.Range(0, Length).Select(row => this[row])];

    internal override CategoryColumn AsCategories()
    {
        // Adding zero turns a negative zero into zero.
        double[] values = [.. Enumerable.Range(0, Length).Select(row => this[row] + 0.0)];
        double[] distinct = [.. values.Where(value => !double.IsNaN(value)).Distinct().Order()];
        int[] codes = Array.ConvertAll(values, value =>
            double.IsNaN(value) ? CategoryColumn.Missing : Array.BinarySearch(distinct, value)
        );
        return new CategoryColumn(Name, Array.ConvertAll(distinct, value => Write(value, Kind)), codes);
    }

    internal override string CanonicalText(string value)
    {
        bool isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber ? Phrase.Number(number) : value;
    }
}

/// <summary>Numbers of unknown range, which a schema standardises.</summary>
internal sealed class NumberColumn(string name, double[] values) : NumericColumn(name)
{
    public override int Length => values.Length;

    public override double this[int row] => values[row];
}
