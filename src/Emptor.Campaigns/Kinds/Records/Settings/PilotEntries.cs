using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A pilot's number of rows, and the mean of each feature over them.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PilotEntry(int Rows, float[] Means)
{
    private const int Decimals = 4;

    public static PilotEntry Of(PilotMean pilot) => new(pilot.Rows, Array.ConvertAll(pilot.Values, Round));

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    private static float Round(float mean) => MathF.Round(mean, Decimals) + 0f;
}

/// <summary>The least and the greatest value.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record RangeEntry(double Min, double Max)
{
    /// <summary>The range of some values, widened by half of itself on either side.</summary>
    public static RangeEntry Around(double[] values)
    {
        double min = values.Min();
        double max = values.Max();
        double margin = (max - min) / 2;
        return new RangeEntry(Math.Max(-Limits.Label, min - margin), Math.Min(Limits.Label, max + margin));
    }
}
