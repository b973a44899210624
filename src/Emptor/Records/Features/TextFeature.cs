using System.Numerics;

namespace Emptor.Records;

/// <summary>
/// Free text, with its terms hashed into a few thousand buckets. That is small enough for a menu, and owes nothing to
/// the pilot's words. The model that is kept also reads the text itself, which travels with the features.
/// </summary>
internal sealed record TextFeature(string Name, int Buckets) : Feature(Name, FlagsMissing: false)
{
    public const int MostBuckets = 1 << 20;

    private const int UsualBuckets = 4_096;
    private const int FewestBuckets = 16;

    /// <summary>A menu takes four characters for three weights, and should stay well under 300 kB.</summary>
    private const int WeightsOfAllTexts = 160_000;

    public override CellKind Kind => CellKind.Text;

    public override int Width => Buckets;

    public override double MaxMagnitude => 1;

    /// <summary>Each bucket has a weight for each output, so with many classes or many texts there are fewer.</summary>
    public static int BucketsFor(int outputs, int textColumns)
    {
        int affordable = Math.Clamp(WeightsOfAllTexts / outputs / textColumns, FewestBuckets, UsualBuckets);
        return 1 << BitOperations.Log2((uint)affordable);
    }
}
