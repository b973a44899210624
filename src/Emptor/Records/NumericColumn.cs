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
        double[] values = [.. Enumerable.Range(0, Length).Select(row => this[row] + 0.0)];
        double[] distinct = [.. values.Where(value => !double.IsNaN(value)).Distinct().Order()];
        int[] codes = Array.ConvertAll(values, value =>
            double.IsNaN(value) ? CategoryColumn.Missing : Array.BinarySearch(distinct, value)
        );
        return new CategoryColumn(
            Name,
            Array.ConvertAll<double, string>(distinct, IsDate ? Dates.Write : Wording.Number),
            codes
        );
    }

    internal override string CanonicalText(string value) =>
        double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? Wording.Number(number)
            : value;
}

/// <summary>Numbers of unknown range, which a schema standardises.</summary>
internal sealed class NumberColumn(string name, double[] values) : NumericColumn(name)
{
    public override int Length => values.Length;

    public override double this[int row] => values[row];
}

/// <summary>One pixel of images stored row after row. A schema divides it by <paramref name="divisor"/>.</summary>
internal sealed class PixelColumn(string name, byte[] images, int pixel, int pixelsPerImage, double divisor)
    : NumericColumn(name)
{
    public double Divisor => divisor;

    public override int Length => images.Length / pixelsPerImage;

    public override double this[int row] => Byte(row);

    public byte Byte(int row) => images[(row * pixelsPerImage) + pixel];
}
