namespace Emptor.Pricing.Lies;

/// <summary>A sample's first records, whose classes may be more or less common than among the others.</summary>
/// <param name="Count">Their number.</param>
/// <param name="ShiftScale">How far their log odds may be expected to lie from the others'.</param>
internal readonly record struct CheapSide(int Count, double ShiftScale)
{
    public static CheapSide None { get; } = new(Count: 0, ShiftScale: 1);
}
