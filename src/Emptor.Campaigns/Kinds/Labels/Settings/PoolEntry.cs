using System.Text.Json.Serialization;
using Emptor.Labels;
using Emptor.Records;
using static Emptor.Campaigns.Settings.FieldCheck;

namespace Emptor.Campaigns.Settings;

/// <summary>Makes a campaign buy labels for the buyer's own items. Each answer is paid the max price.</summary>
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

    /// <exception cref="InputException">A field is wrong, or the file has one that only records can use.</exception>
    public void Check(CampaignFile file, Target target)
    {
        bool hasNames = Show.Length <= CampaignLimits.ShownColumns && !Show.Any(string.IsNullOrWhiteSpace);
        Require(
            hasNames && Show.Distinct().Count() == Show.Length,
            "pool.show",
            $"up to {CampaignLimits.ShownColumns} different columns"
        );
        Require(Confidence is > 0.5 and < 1, "pool.confidence", "between 0.5 and 1, such as 0.95");
        Require(CheckShare is >= 0 and <= AskingPolicy.MostCheckShare, "pool.checkShare", "from 0 to 0.5");
        LabelPool.CheckClasses(target.Classes, "label");
        Require(
            file.Arrivals == CampaignLimits.Sellers,
            "arrivals",
            $"{CampaignLimits.Sellers} in a campaign with a pool, which only its budget limits"
        );
        Require(file.Protocol == "direct", "protocol", "direct in a campaign with a pool");
        Require(file.Version > 1, "version", "2 in a campaign with a pool");

        (string Field, object? Value)[] forRecords =
        [
            ("minPrice", file.MinPrice),
            ("basePay", file.BasePay),
            ("deadline", file.Deadline),
            ("pointWorth", file.PointWorth),
            ("attention", file.Attention),
            ("warmStart", file.WarmStart),
            ("encoder", file.Encoder),
        ];
        foreach (var (field, value) in forRecords)
        {
            Require(value is null, field, "absent in a campaign with a pool");
        }
    }
}
