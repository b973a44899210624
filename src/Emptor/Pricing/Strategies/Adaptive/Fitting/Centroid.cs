using System.Numerics.Tensors;

namespace Emptor.Pricing.Adaptive;

/// <summary>The mean of some records' features, and how well it is known.</summary>
internal sealed class Centroid
{
    private readonly double _squaredNorm;

    public Centroid(List<PurchasedRecord> purchases, int dimension)
    {
        Mean = new float[dimension];
        double meanSquaredNorm = 0;
        foreach (var purchased in purchases)
        {
            var features = purchased.Record.Features;
            features.AddTo(Mean, 1.0 / purchases.Count);
            meanSquaredNorm += features.Norm * features.Norm / purchases.Count;
        }

        _squaredNorm = TensorPrimitives.SumOfSquares<float>(Mean);
        double variance = Math.Max(0, meanSquaredNorm - _squaredNorm);
        VarianceOfMean = variance / purchases.Count;
    }

    public float[] Mean { get; }

    /// <summary>The squared standard error of the mean, summed over the features.</summary>
    public double VarianceOfMean { get; }

    public double SquaredDistance(in FeatureVector features) =>
        Math.Max(0, (features.Norm * features.Norm) - (2 * features.Dot(Mean)) + _squaredNorm);
}
