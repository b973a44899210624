using System.Text.Json.Serialization;
using Emptor.Labels;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>What workers see of a label campaign's items, and when an item has had enough answers.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PoolEntry
{
    public const int UsualTimeoutSeconds = 600;

    /// <summary>The columns of an item that a worker sees, in order.</summary>
    public string[] Show { get; init; } = [];

    /// <summary>The column of the buyer's table that names each item's image file. Only the tool reads this.</summary>
    public string? ImageColumn { get; init; }

    /// <summary>An item is settled, and gets no more answers, once its label is so likely.</summary>
    public double Confidence { get; init; } = Settling.UsualConfidence;

    /// <summary>The share of a worker's items that check them: those with a known label, or else a sure one.</summary>
    public double CheckShare { get; init; } = AskingPolicy.UsualCheckShare;

    /// <summary>
    /// A class whose share of the pool is wanted, and not the labels. Trusted workers then get random items.
    /// </summary>
    public string? Share { get; init; }

    /// <summary>More kinds of worker, beside those at the campaign's price.</summary>
    public TierEntry[]? Tiers { get; init; }

    /// <summary>
    /// How many random items the trusted workers get in the end, to measure the accuracy. The default is 100, or as
    /// many as a quarter of the budget covers if that is fewer.
    /// </summary>
    public int? SpotChecks { get; init; }

    /// <exception cref="InputException">A field is wrong.</exception>
    public void Check(Target target)
    {
        bool hasNames = Show.Length <= LabelLimits.ShownColumns && !Show.Any(string.IsNullOrWhiteSpace);
        Require(
            hasNames && Show.Distinct().Count() == Show.Length,
            "pool.show",
            $"up to {LabelLimits.ShownColumns} different columns"
        );
        Require(Confidence is > 0.5 and < 1, "pool.confidence", "between 0.5 and 1, such as 0.95");
        Require(CheckShare is >= 0 and <= AskingPolicy.MostCheckShare, "pool.checkShare", "from 0 to 0.5");
        Require(
            SpotChecks is null or (>= 0 and <= Limits.SpotChecks),
            "pool.spotChecks",
            $"from 0 to {Phrase.Count(Limits.SpotChecks)}"
        );
        LabelPool.CheckClasses(target.Classes, "label");
    }
}
