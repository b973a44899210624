using Emptor.Learning;
using Emptor.Records;

namespace PlugIn;

/// <summary>A binary hinge loss with its corner rounded off.</summary>
internal sealed class SmoothHinge : Loss
{
    public override double Value(ReadOnlySpan<double> scores, double label)
    {
        double shortfall = Shortfall(scores, label);
        return shortfall < 1 ? shortfall * shortfall / 2 : shortfall - 0.5;
    }

    public override void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes)
    {
        double steepness = Math.Min(1, Shortfall(scores, label));
        slopes[0] = label == 1 ? -steepness : steepness;
    }

    public override double MaxSlope(int outputs, double maxScore) => 1;

    public override bool Fits(TaskKind task) => task == TaskKind.Binary;

    /// <summary>How far the score falls short of a margin of 1 on the label's side.</summary>
    private static double Shortfall(ReadOnlySpan<double> scores, double label)
    {
        double margin = label == 1 ? scores[0] : -scores[0];
        return Math.Max(0, 1 - margin);
    }
}
