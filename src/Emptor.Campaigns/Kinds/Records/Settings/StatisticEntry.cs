using System.Text.Json.Serialization;
using Emptor.Estimates;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The number that a campaign buys.</summary>
/// <param name="Column">The column that it is about.</param>
/// <param name="Values">For a share: the values that count. Without them it is the column's mean.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record StatisticEntry(string Column, string[]? Values = null)
{
    public static StatisticEntry Of(Quantity quantity) =>
        new(quantity.Column, quantity.IsShare ? [.. quantity.Values] : null);

    /// <exception cref="InputException">A name is blank.</exception>
    public Quantity ToQuantity()
    {
        bool hasNames = Values is not [] && !(Values ?? []).Append(Column).Any(string.IsNullOrWhiteSpace);
        FieldCheck.Require(hasNames, "statistic", "a column and, for a share, at least one of its values");
        return Values is null ? Quantity.Mean(Column) : Quantity.Share(Column, Values);
    }
}
