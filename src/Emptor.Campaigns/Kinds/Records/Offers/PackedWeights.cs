namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// A pricing model's weights at a byte each, for a campaign with free text. As numbers they would make a menu of
/// megabytes.
/// </summary>
/// <param name="Units">For each score, the weight that a byte of 1 stands for.</param>
/// <param name="Bytes">Each score's weights in turn, as signed bytes in Base64.</param>
internal sealed record PackedWeights(float[] Units, byte[] Bytes)
{
    public static PackedWeights Of(LinearModel model)
    {
        var units = new float[model.Outputs];
        var bytes = new byte[model.Shape.WeightCount];
        for (int output = 0; output < units.Length; output++)
        {
            int first = output * model.Dimension;
            float[] weights = [.. model.Parameters.Slice(first, model.Dimension)];
            units[output] = weights.Max(MathF.Abs) / sbyte.MaxValue;
            for (int feature = 0; units[output] > 0 && feature < weights.Length; feature++)
            {
                float multiple = Math.Clamp(
                    MathF.Round(weights[feature] / units[output]),
                    -sbyte.MaxValue,
                    sbyte.MaxValue
                );
                bytes[first + feature] = unchecked((byte)(sbyte)multiple);
            }
        }

        return new PackedWeights(units, bytes);
    }

    /// <summary>Each score's weights.</summary>
    public float[][] Unpack()
    {
        int dimension = Math.Max(1, Bytes.Length / Math.Max(1, Units.Length));
        return
        [
            .. Bytes
                .Chunk(dimension)
                .Zip(Units, (bytes, unit) => Array.ConvertAll(bytes, one => unit * unchecked((sbyte)one))),
        ];
    }
}
