using System.Text.Json.Serialization;
using Emptor.Estimates;

namespace Emptor.Server;

/// <summary>Numbers about all of a campaign's sellers or items, each with a 95% interval.</summary>
/// <param name="Statistics">The campaign's own number first, if it has one, and then those that were asked for.</param>
/// <param name="Population">Whom numbers about sellers describe.</param>
/// <param name="Warning">Why what has been bought supports no estimate, if it does not.</param>
internal sealed record StatisticsDocument(
    StatisticDocument[] Statistics,
    PopulationDocument? Population = null,
    string? Warning = null
)
{
    public static StatisticsDocument Of(IEnumerable<Statistic> statistics, SampleWeights sample) =>
        new(
            [.. statistics.Select(StatisticDocument.Of)],
            sample.Counts is { } counts ? PopulationDocument.Of(counts) : null,
            sample.Warning
        );
}

/// <summary>One number.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Estimate">The estimate, or null if there is none.</param>
/// <param name="Low">The low end of its 95% interval, or null if there is a warning.</param>
/// <param name="High">The high end.</param>
/// <param name="EffectiveSize">The size of a plain random sample that would be about as precise.</param>
/// <param name="SampleSize">The number of records or checked items that it rests on.</param>
/// <param name="StandardError">
/// The usual standard error of a survey. The interval also allows for what was missed.
/// </param>
/// <param name="Everyone">For a share or a mean: its bounds if those who ask more than the max price count too.</param>
/// <param name="Warning">Why there is no interval. The estimate is then only a guess.</param>
internal sealed record StatisticDocument(
    string Name,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Estimate,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? Low,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? High,
    double EffectiveSize,
    int SampleSize,
    double? StandardError = null,
    Bounds? Everyone = null,
    string? Warning = null
)
{
    public static StatisticDocument Of(Statistic statistic) =>
        new(
            statistic.Name,
            statistic.Estimate,
            statistic.Low,
            statistic.High,
            statistic.EffectiveSize,
            statistic.SampleSize,
            statistic.StandardError,
            statistic.ForEveryone is var (low, high) ? new Bounds(low, high) : null,
            statistic.Warning
        );
}

/// <summary>The two ends of a range.</summary>
internal sealed record Bounds(double Low, double High);

/// <summary>The numbers describe the sellers who would sell at the max price. This says how many would not.</summary>
/// <param name="Sellers">The number who have had an offer.</param>
/// <param name="OfferedMaxPrice">The number of those who were offered the max price, whatever their record.</param>
/// <param name="RefusedMaxPrice">The number of those who refused it, or have not answered.</param>
/// <param name="OutOfReach">The share of all the sellers who ask more than the max price.</param>
internal sealed record PopulationDocument(
    int Sellers,
    int OfferedMaxPrice,
    int RefusedMaxPrice,
    ShareDocument? OutOfReach = null
)
{
    public static PopulationDocument Of(SellerCounts counts) =>
        new(
            counts.Sellers,
            counts.OfferedMaxPrice,
            counts.RefusedMaxPrice,
            counts.OutOfReach() is var (share, low, high) ? new ShareDocument(share, low, high) : null
        );

    /// <summary>The same in words, or null while nobody has been offered the max price.</summary>
    public string? Describe() =>
        OutOfReach is { } share
            ? "This describes the sellers who would sell at the max price. "
                + $"Of the {Phrase.Count(OfferedMaxPrice)} who were offered that, "
                + $"{Phrase.Count(RefusedMaxPrice)} have not sold. "
                + $"So about {Display.Percent(share.Estimate)} of all {Phrase.Count(Sellers, "seller")} "
                + $"are out of reach (95% interval: {Display.Percent(share.Low)} to {Display.Percent(share.High)})."
            : null;
}

/// <summary>A share, with its 95% interval.</summary>
internal sealed record ShareDocument(double Estimate, double Low, double High);
