namespace Emptor.Records;

/// <summary>A number as clamp((value − center) / scale, min, max). A missing one is 0.</summary>
/// <remarks>For a time of day the difference goes the short way round the clock, so 23:50 lies near 00:10.</remarks>
internal sealed record NumberFeature(
    string Name,
    double Center,
    double Scale,
    double Min,
    double Max,
    bool FlagsMissing,
    CellKind NumberKind = CellKind.Number
) : SingleValueFeature(Name, FlagsMissing)
{
    /// <summary>Clipping bounds every record's norm, and with it the gradient, the price and the reservation.</summary>
    private const double ClipDeviations = 4;

    /// <summary>Values are outliers if leaving them out makes the deviation this many times smaller.</summary>
    private const double OutlierRatio = 100;

    /// <summary>Squares of larger values could overflow when summed.</summary>
    private const double Largest = 1e100;

    public override CellKind Kind => NumberKind;

    public override int Width => FlagsMissing ? 2 : 1;

    public override double MaxMagnitude
    {
        get
        {
            double largestValue = Math.Max(Math.Abs(Min), Math.Abs(Max));
            return FlagsMissing ? Math.Max(1, largestValue) : largestValue;
        }
    }

    public static NumberFeature Fit(NumericColumn column, ReadOnlySpan<int> rows)
    {
        var values = new double[rows.Length];
        int count = 0;
        foreach (int row in rows)
        {
            double value = column[row];
            if (!double.IsNaN(value))
            {
                values[count] = Math.Clamp(value, -Largest, Largest);
                count++;
            }
        }

        if (column.Kind == CellKind.Time)
        {
            Unwrap(values.AsSpan(0, count));
        }

        var (mean, deviation) = MomentsWithoutOutliers(values.AsSpan(0, count));
        double scale = deviation > 0 ? deviation : 1;
        bool someAreMissing = count < rows.Length;
        return new NumberFeature(
            column.Name,
            mean,
            scale,
            -ClipDeviations,
            ClipDeviations,
            someAreMissing,
            column.Kind
        );
    }

    /// <summary>The scale of a sparse column, from its largest magnitude in the pilot.</summary>
    public static NumberFeature Sparse(string name, double largest) =>
        new(name, Center: 0, Scale: largest > 0 ? largest : 1, Min: -1, Max: 1, FlagsMissing: false);

    /// <summary>The scale of a pixel, which does not depend on the pilot.</summary>
    public static NumberFeature Pixel(PixelColumn column)
    {
        double brightest = byte.MaxValue / column.Divisor;
        return new(column.Name, Center: 0, Scale: column.Divisor, Min: 0, Max: brightest, FlagsMissing: false);
    }

    public override void Encode(Column column, ReadOnlySpan<int> rows, Span<int> positions, Span<float> values)
    {
        // A column without any value has no type that a file could tell.
        if (column is CategoryColumn { Names.Count: 0 })
        {
            var missing = EncodeMissing();
            positions[..rows.Length].Fill(missing.Position);
            values[..rows.Length].Fill(missing.Value);
            return;
        }

        var numbers =
            column as NumericColumn
            ?? TruthValues(column.AsCategories())
            ?? throw new InputException(
                $"Column {Phrase.Quote(Name)} holds categories, but the model expects numbers."
            );

        for (int i = 0; i < rows.Length; i++)
        {
            double value = numbers[rows[i]];
            (positions[i], values[i]) = double.IsNaN(value) ? EncodeMissing() : Encode(value);
        }
    }

    public (int Position, float Value) Encode(double value) => (0, (float)Math.Clamp(Standardize(value), Min, Max));

    /// <summary>The feature before it is clipped.</summary>
    public double Standardize(double value) =>
        (NumberKind == CellKind.Time ? TimesOfDay.Gap(value, Center) : value - Center) / Scale;

    /// <summary>Moves times by a day where that brings them together, as bedtimes on both sides of midnight.</summary>
    private static void Unwrap(Span<double> times)
    {
        double middle = TimesOfDay.Middle(times);
        foreach (ref double time in times)
        {
            time = middle + TimesOfDay.Gap(time, middle);
        }
    }

    /// <summary>True and False as 1 and 0, or null if the column holds anything else.</summary>
    private NumberColumn? TruthValues(CategoryColumn column)
    {
        bool?[] truths = [.. column.Names.Select(Spellings.TruthOf)];
        if (Kind != CellKind.Number || truths.Contains(null))
        {
            return null;
        }

        double[] bySlot = [double.NaN, .. truths.Select(truth => truth == true ? 1.0 : 0.0)];
        var rows = Enumerable.Range(0, column.Length);
        return new NumberColumn(Name, [.. rows.Select(row => bySlot[CategoryColumn.SlotOf(column[row])])]);
    }

    /// <summary>Leaves outliers out, since one mistyped value would otherwise squeeze all the others to zero.</summary>
    private static (double Mean, double Deviation) MomentsWithoutOutliers(ReadOnlySpan<double> values)
    {
        var moments = MomentsWithin(values, center: 0, radius: double.PositiveInfinity);
        while (true)
        {
            var inner = MomentsWithin(values, moments.Mean, ClipDeviations * moments.Deviation);
            bool droppedOutliers = inner.Deviation > 0 && inner.Deviation * OutlierRatio < moments.Deviation;
            if (!droppedOutliers)
            {
                return moments;
            }

            moments = inner;
        }
    }

    /// <summary>The mean and standard deviation of the values within a distance of a center.</summary>
    private static (double Mean, double Deviation) MomentsWithin(
        ReadOnlySpan<double> values,
        double center,
        double radius
    )
    {
        // Sums are taken about the first value, so that a constant column has no spread from rounding.
        double origin = 0;
        double sum = 0;
        double squares = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (Math.Abs(value - center) <= radius)
            {
                if (count == 0)
                {
                    origin = value;
                }

                double gap = value - origin;
                sum += gap;
                squares += gap * gap;
                count++;
            }
        }

        if (count == 0)
        {
            return (0, 0);
        }

        double meanGap = sum / count;
        double variance = (squares / count) - (meanGap * meanGap);
        return (origin + meanGap, Math.Sqrt(Math.Max(0, variance)));
    }
}
