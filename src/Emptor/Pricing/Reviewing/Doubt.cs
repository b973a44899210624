namespace Emptor.Pricing;

/// <summary>Why a purchased record may be false.</summary>
public enum DoubtReason
{
    /// <summary>Records like it mostly have another label.</summary>
    UnlikelyLabel,

    /// <summary>Many of the sellers who asked as little seem to lie.</summary>
    LowCost,

    /// <summary>Its answers repeat an earlier purchase's more exactly than chance would have them.</summary>
    Copy,

    /// <summary>It gives the same answer to question after question.</summary>
    StraightLine,

    /// <summary>In a campaign: an attention question was answered wrongly.</summary>
    FailedAttention,

    /// <summary>In a campaign: the form was filled in faster than it can be read.</summary>
    Rushed,
}

/// <summary>How doubtful a purchased record is. It is a reason to look, and no proof.</summary>
public sealed class Doubt
{
    internal Doubt(double chance, IReadOnlyList<DoubtReason> reasons)
    {
        Chance = chance;
        Reasons = reasons;
    }

    /// <summary>From 0 to 1: roughly the chance that the record is false.</summary>
    public double Chance { get; }

    /// <summary>Whether it is more likely false than true.</summary>
    public bool IsFlagged => Chance > 0.5;

    /// <summary>What speaks against it, if anything does.</summary>
    public IReadOnlyList<DoubtReason> Reasons { get; }
}
