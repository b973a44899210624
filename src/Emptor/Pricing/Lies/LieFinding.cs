namespace Emptor.Pricing.Lies;

/// <summary>The clearest sign of false labels among a sample's cheapest records, or among all of them.</summary>
/// <param name="SuspectCount">How many of the sample's first records are suspect.</param>
/// <param name="LieShare">The share of lies among those.</param>
/// <param name="Evidence">The log of how much likelier that makes the labels than honesty does.</param>
internal sealed record LieFinding(int SuspectCount, double LieShare, double Evidence)
{
    public static LieFinding None { get; } = new(SuspectCount: 0, LieShare: 0, Evidence: 0);
}
