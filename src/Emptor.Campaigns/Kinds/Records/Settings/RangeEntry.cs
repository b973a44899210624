using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Records;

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
