using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Kernel;

/// <summary>A kernel's shape, width and ridge.</summary>
/// <param name="Shape">How similarity falls with distance.</param>
/// <param name="StretchStep">Which of the stretches it uses.</param>
/// <param name="RidgeStep">Which of the ridges it uses.</param>
internal sealed record KernelTuning(KernelShape Shape, int StretchStep, int RidgeStep)
{
    /// <summary>A step must lower the error by as much as this many rows contribute to it.</summary>
    private const double LeastGainInRows = 2;

    private static readonly double[] Stretches = [0.3, 0.5, 0.8, 1.3, 2.1, 3.4, 5.5];
    private static readonly float[] Ridges = [0.002f, 0.01f, 0.05f, 0.25f, 1.25f, 6];

    /// <summary>The tuning that is most often good.</summary>
    public static KernelTuning Usual { get; } = new(KernelShape.Matern, StretchStep: 3, RidgeStep: 2);

    /// <summary>The factor on the distances of an embedding with unit variance.</summary>
    public double Stretch => Stretches[StretchStep];

    /// <summary>The noise in a target of weight 1, as a share of the kernel's variance.</summary>
    public float Ridge => Ridges[RidgeStep];

    /// <summary>Walks downhill in leave-one-out error, for as long as a step gains more than chance would.</summary>
    /// <param name="set">The records.</param>
    /// <param name="rows">A sample of them.</param>
    /// <param name="inputs">That sample's inputs.</param>
    /// <param name="embedding">An embedding with unit variance.</param>
    public (KernelTuning Tuning, double Error) Improve(TrainingSet set, int[] rows, Matrix inputs, Embedding embedding)
    {
        using var pointsLease = Matrix.Rent(inputs.Rows, inputs.Columns, out var points);
        using var distancesLease = Matrix.Rent(rows.Length, rows.Length, out var distances);
        embedding.Apply(inputs, points);
        new Landmarks(points).SquaredDistances(points, distances);

        Dictionary<KernelTuning, double> errors = [];
        double leastGain = LeastGainInRows / rows.Length;
        var current = this;
        while (true)
        {
            var best = current.Neighbours().MinBy(ErrorOf);
            if (best is null || ErrorOf(best) >= (1 - leastGain) * ErrorOf(current))
            {
                return (current, ErrorOf(current));
            }

            current = best;
        }

        double ErrorOf(KernelTuning tuning)
        {
            if (!errors.TryGetValue(tuning, out double error))
            {
                error = new KernelRidge(set, tuning, embedding).LeaveOneOutError(rows, distances);
                errors[tuning] = error;
            }

            return error;
        }
    }

    private IEnumerable<KernelTuning> Neighbours()
    {
        // A wider kernel needs less ridge for the same smoothness, so two of the steps change both at once.
        (int Stretch, int Ridge)[] steps = [(-1, 0), (1, 0), (0, -1), (0, 1), (-1, -1), (1, 1)];
        var otherShape = this with { Shape = Shape == KernelShape.Matern ? KernelShape.Gaussian : KernelShape.Matern };
        return steps
            .Select(step => this with { StretchStep = StretchStep + step.Stretch, RidgeStep = RidgeStep + step.Ridge })
            .Where(next => next.StretchStep >= 0 && next.StretchStep < Stretches.Length)
            .Where(next => next.RidgeStep >= 0 && next.RidgeStep < Ridges.Length)
            .Append(otherShape);
    }
}
