using OxyPlot.Axes;

namespace Emptor.Reports;

/// <summary>Labels the given values, or else round ones within each decade. OxyPlot labels only the decades.</summary>
internal sealed class LabelledLogarithmicAxis(IReadOnlyList<double>? ticks) : LogarithmicAxis
{
    private const int LowestPower = -9;
    private const int HighestPower = 15;

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        var candidates = ticks ?? RoundValues();
        majorTickValues = [.. candidates.Where(value => value >= ActualMinimum && value <= ActualMaximum)];
        majorLabelValues = majorTickValues;
        minorTickValues = [];
    }

    private IEnumerable<double> RoundValues()
    {
        for (int power = LowestPower; power <= HighestPower; power++)
        {
            foreach (int digit in LeadingDigits())
            {
                yield return digit * Math.Pow(10, power);
            }
        }
    }

    /// <summary>The wider the range, the fewer labels each decade has room for.</summary>
    private int[] LeadingDigits()
    {
        if (ActualMaximum > 100 * ActualMinimum)
        {
            return [1];
        }

        return ActualMaximum > 4 * ActualMinimum ? [1, 2, 5] : [1, 2, 3, 4, 5, 6, 7, 8, 9];
    }
}
