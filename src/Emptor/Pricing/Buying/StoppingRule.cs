namespace Emptor.Pricing;

/// <summary>Limits the spending to what more data is worth, by the <see cref="LearningCurve"/>.</summary>
/// <remarks>
/// Raising the spend S by a small share raises the records by that share times the elasticity, and so lowers the error
/// by the slope times that. The last unit of money therefore earns itself back at S = worth × slope × elasticity.
/// </remarks>
internal sealed class StoppingRule
{
    /// <summary>The curve is first measured at this many records, and again each time that they double.</summary>
    public const int FewestRecords = 30;

    /// <summary>Beyond this many a measurement would be slow, and the curve is extended instead.</summary>
    public const int MostRecords = 4_000;

    /// <summary>Before a measurement, recruiting stops at this multiple of what the typical curve says.</summary>
    private const double MarginWithoutMeasurement = 2;

    private int _measuredAt;
    private double _records = LearningCurve.Typical.Records;
    private double _slope = LearningCurve.Typical.Slope;
    private double _elasticity = LearningCurve.Typical.Elasticity;

    private LearningCurve Curve => new(_records, _slope, _elasticity);

    public bool MeasurementIsDue(int records) =>
        2 * _measuredAt <= MostRecords && records >= Math.Max(FewestRecords, 2 * _measuredAt);

    /// <param name="curve">The curve, or null if those records did not show one.</param>
    /// <param name="records">The number of records that it was measured on.</param>
    public void Use(LearningCurve? curve, int records)
    {
        _measuredAt = records;
        (_records, _slope, _elasticity) = curve ?? Curve;
    }

    /// <summary>What the sellers who are left are worth paying in prices.</summary>
    public double Allowance(Terms terms, Money pointWorth, Progress progress, int arrivalsLeft)
    {
        double arrivals = Math.Min(progress.Answers + arrivalsLeft, RecruitsWorthHaving(terms, pointWorth, progress));
        double inAll = pointWorth.ToDouble() * Curve.SlopeAt(progress.RecordsAfter(arrivals)) * _elasticity;
        return inAll * arrivalsLeft / Math.Max(1, arrivals);
    }

    /// <summary>Whether one more seller would cost more than they bring, even at the lowest price.</summary>
    public bool HasEnoughData(Terms terms, Money pointWorth, Progress progress)
    {
        double margin = _measuredAt > 0 ? 1 : MarginWithoutMeasurement;
        return margin * RecruitsWorthHaving(terms, pointWorth, progress) < progress.Answers;
    }

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("curveMeasuredAt", ref _measuredAt);
        pacing.SaveOrRestore("curveRecords", ref _records);
        pacing.SaveOrRestore("curveSlope", ref _slope);
        pacing.SaveOrRestore("curveElasticity", ref _elasticity);
    }

    /// <summary>The number of sellers at which the next one's base pay and min price equal what they bring.</summary>
    private double RecruitsWorthHaving(Terms terms, Money pointWorth, Progress progress)
    {
        double leastPrices = progress.PurchasesPerAnswer * terms.Fee.With(terms.MinPrice).ToDouble();
        double cost = terms.RecruitCost.ToDouble() + leastPrices;
        if (cost == 0)
        {
            return double.PositiveInfinity;
        }

        // What a seller brings falls with the slope, and with each record's part in all of them.
        double answers = Math.Max(1, progress.Answers);
        double records = progress.RecordsAfter(answers);
        double worthNow = pointWorth.ToDouble() * Curve.SlopeAt(records) * progress.PurchasesPerAnswer / records;
        return answers * Math.Pow(worthNow / cost, 1 / (1 + LearningCurve.Decay));
    }
}
