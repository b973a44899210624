using System.Text.Json.Serialization;

namespace Emptor.Pricing;

/// <summary>How a purchased record's cost compares with the prices of its menu's two lotteries.</summary>
/// <remarks>Campaigns store these names with each record, so they must never change.</remarks>
internal enum CostTier
{
    /// <summary>The floor's price covered the cost.</summary>
    Cheap,

    /// <summary>Only the main lottery's price covered the cost, though the floor had as good a chance to.</summary>
    Between,

    /// <summary>Expensive: only the main lottery's price covered the cost, and the floor was less likely to.</summary>
    [JsonStringEnumMemberName("dear")]
    Expensive,
}
