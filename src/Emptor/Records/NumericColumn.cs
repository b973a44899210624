using System.Globalization;

namespace Emptor.Records;

/// <summary>Numbers in any storage, with NaN for a missing value.</summary>
internal abstract class NumericColumn(string name) : Column(name)
{
    /// <summary>Whether the numbers are <see cref="Dates"/>.</summary>
    public bool IsDate { get; init; }

    public abstract double this[int row] { get; }

    internal override CategoryColumn AsCategories()
    {
        // Adding zero turns a negative zero into zero.
        double[] values = [.. Enumerable.Range(0, Length).Select(row => this[row] + 0.0)];
        double[] distinct = [.. values.Where(value => !double.IsNaN(value)).Distinct().Order()];
        int[] codes = Array.ConvertAll(values, value =>
            double.IsNaN(value) ? CategoryColumn.Missing : Array.BinarySearch(distinct, value)
        );
        Converter<double, string> write = IsDate ? Dates.Write : Wording.Number;
        return new CategoryColumn(Name, Array.ConvertAll(distinct, write), codes);
    }

    internal override string CanonicalText(string value)
    {
        bool isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber ? Wording.Number(number) : value;
    }
}

/// <summary>Numbers of unknown range, which a schema standardises.</summary>
internal sealed class NumberColumn(string name, double[] values) : NumericColumn(name)
{
    public override int Length => values.Length;

    public override double this[int row] => values[row];
}
