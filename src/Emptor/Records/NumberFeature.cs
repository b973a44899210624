namespace Emptor.Records;

/// <summary>A number as clamp((value − center) / scale, min, max). A missing one is 0.</summary>
internal sealed record NumberFeature(
    string Name,
    double Center,
    double Scale,
    double Min,
    double Max,
    bool FlagsMissing
) : Feature(Name, FlagsMissing)
{
    /// <summary>Clipping bounds every record's norm, and with it the gradient, the price and the reservation.</summary>
    private const double ClipDeviations = 4;

    /// <summary>Values are wild when, without them, the rest would spread this many times less.</summary>
    private const double WildRatio = 100;

    /// <summary>Squares of larger values could overflow when summed.</summary>
    private const double Largest = 1e100;

    /// <summary>Whether a record gives it as a date.</summary>
    public bool IsDate { get; init; }

    public override int Width => FlagsMissing ? 2 : 1;

    public override double MaxMagnitude => Math.Max(FlagsMissing ? 1 : 0, Math.Max(Math.Abs(Min), Math.Abs(Max)));

    public static NumberFeature Fit(NumericColumn column, ReadOnlySpan<int> rows)
    {
        var values = new double[rows.Length];
        int count = 0;
        foreach (int row in rows)
        {
            double value = column[row];
            if (!double.IsNaN(value))
            {
                values[count++] = Math.Clamp(value, -Largest, Largest);
            }
        }

        // One mistyped value would otherwise squeeze all the others to zero.
        var (mean, deviation) = Moments(values.AsSpan(0, count), 0, double.PositiveInfinity);
        while (
            Moments(values.AsSpan(0, count), mean, ClipDeviations * deviation) is var inner
            && inner.Deviation > 0
            && inner.Deviation * WildRatio < deviation
        )
        {
            (mean, deviation) = inner;
        }

        return new NumberFeature(
            column.Name,
            mean,
            deviation > 0 ? deviation : 1,
            -ClipDeviations,
            ClipDeviations,
            count < rows.Length
        )
        {
            IsDate = column.IsDate,
        };
    }

    /// <summary>The scale of a sparse column, from its largest magnitude in the pilot.</summary>
    public static NumberFeature Sparse(string name, double largest) =>
        new(name, 0, largest > 0 ? largest : 1, -1, 1, false);

    public override void Encode(Column column, ReadOnlySpan<int> rows, Span<int> positions, Span<float> values)
    {
        var numbers =
            column as NumericColumn
            ?? throw new InputException(
                $"Column {Wording.Quote(Name)} holds categories, but the model expects numbers."
            );
        for (int i = 0; i < rows.Length; i++)
        {
            double value = numbers[rows[i]];
            (positions[i], values[i]) = double.IsNaN(value) ? EncodeMissing() : Encode(value);
        }
    }

    public (int Position, float Value) Encode(double value) =>
        (0, (float)Math.Clamp((value - Center) / Scale, Min, Max));

    /// <summary>The mean and standard deviation of the values within a distance of a center.</summary>
    private static (double Mean, double Deviation) Moments(ReadOnlySpan<double> values, double center, double reach)
    {
        // Sums are taken about the first value, so that a constant column has no spread from rounding.
        double origin = 0,
            sum = 0,
            squares = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (Math.Abs(value - center) <= reach)
            {
                origin = count++ == 0 ? value : origin;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
            }
        }

        double mean = count == 0 ? 0 : sum / count;
        return (origin + mean, count == 0 ? 0 : Math.Sqrt(Math.Max(0, (squares / count) - (mean * mean))));
    }
}
