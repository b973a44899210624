namespace Emptor.Learning;

/// <summary>The hinge loss; with several classes, in the form of Crammer and Singer.</summary>
internal sealed class HingeLoss : Loss
{
    public override bool Fits(TaskKind task) => task != TaskKind.Regression;

    public override double Value(ReadOnlySpan<double> scores, double label) =>
        Math.Max(0, 1 - Margin(scores, (int)label, out _));

    public override void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes)
    {
        int truth = (int)label;
        double steepness = Margin(scores, truth, out int rival) < 1 ? 1 : 0;
        if (scores.Length == 1)
        {
            slopes[0] = truth == 1 ? -steepness : steepness;
            return;
        }

        slopes.Clear();
        slopes[truth] = -steepness;
        slopes[rival] = steepness;
    }

    public override double MaxSlope(int outputs, double maxScore) => outputs == 1 ? 1 : Math.Sqrt(2);

    /// <summary>The lead of the true class over its rival, which is the best of the other classes.</summary>
    private static double Margin(ReadOnlySpan<double> scores, int truth, out int rival)
    {
        rival = truth == 0 ? 1 : 0;
        if (scores.Length == 1)
        {
            return truth == 1 ? scores[0] : -scores[0];
        }

        for (int other = rival + 1; other < scores.Length; other++)
        {
            if (other != truth && scores[other] > scores[rival])
            {
                rival = other;
            }
        }

        return scores[truth] - scores[rival];
    }
}
