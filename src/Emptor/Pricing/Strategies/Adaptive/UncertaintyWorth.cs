namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The floor's worth: the square of the model's uncertainty about a record's class. It never looks at the label.
/// </summary>
internal sealed class UncertaintyWorth : Worth
{
    /// <summary>The worth of a record that the model is sure of.</summary>
    public const double Minimum = 0.01;

    public override double Maximum => 1;

    /// <summary>
    /// 4p(1 − p), where p is the chance of the likeliest class against the runner-up: 1 on a boundary.
    /// </summary>
    public static double Uncertainty(ReadOnlySpan<double> scores)
    {
        // A binary model's other class scores zero.
        double best = scores.Length == 1 ? 0 : double.NegativeInfinity;
        double second = double.NegativeInfinity;
        foreach (double score in scores)
        {
            if (score > best)
            {
                second = best;
                best = score;
            }
            else
            {
                second = Math.Max(second, score);
            }
        }

        double odds = Math.Exp(second - best);
        return 4 * odds / ((1 + odds) * (1 + odds));
    }

    public override double Appraise(in Example record, ReadOnlySpan<double> scores)
    {
        double uncertainty = Uncertainty(scores);
        return Math.Max(Minimum, uncertainty * uncertainty);
    }
}
