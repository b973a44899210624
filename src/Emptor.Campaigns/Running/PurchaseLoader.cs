using System.Collections.Immutable;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Campaigns.Running;

/// <summary>The records that are held among a campaign's purchases up to a number.</summary>
/// <param name="Held">Each record, with its place among the answers.</param>
/// <param name="Through">That number.</param>
/// <param name="Erasures">How many records had been erased by then.</param>
internal sealed record HeldRecords(
    ImmutableList<(int Answer, PurchasedRecord PurchasedRecord)> Held,
    int Through,
    int Erasures
);

/// <summary>
/// Reads a campaign's purchases for learning. It keeps them in memory, until one is erased. Thread-safe.
/// </summary>
internal sealed class PurchaseLoader(Store store, CampaignPlan plan)
{
    private readonly Lock _loading = new();
    private HeldRecords _records = new([], Through: 0, Erasures: 0);

    /// <summary>
    /// The records, and the campaign as it stood with them. Unless they change, the records are the same object.
    /// </summary>
    public (HeldRecords Records, Snapshot Snapshot) Load()
    {
        lock (_loading)
        {
            var snapshot = store.Read(db => db.Snapshot(plan.Id));
            var totals = snapshot.Totals;
            if (totals.Erased != _records.Erasures)
            {
                // Any of them may be the erased one, so all are read again.
                _records = Extend(new HeldRecords([], Through: 0, totals.Erased), totals);
            }
            else if (totals.Purchases != _records.Through)
            {
                _records = Extend(_records, totals);
            }

            return (_records, snapshot);
        }
    }

    private HeldRecords Extend(HeldRecords records, Totals totals)
    {
        var held = records.Held.ToBuilder();
        foreach (var purchase in store.EachPurchase(plan.Id, records.Through, totals.Purchases))
        {
            if (purchase.Record is { } stored)
            {
                held.Add((purchase.Answer, ToPurchasedRecord(purchase, stored)));
            }
        }

        return records with
        {
            Held = held.ToImmutable(),
            Through = totals.Purchases,
        };
    }

    private PurchasedRecord ToPurchasedRecord(PurchaseRow purchase, StoredRecord stored)
    {
        var record = plan.Settings.Schema.Encoder.Encode(stored.Cells);
        if (plan.Settings.File.LabelRange is { } range)
        {
            record = new Example(record.Features, Math.Clamp(record.Label, range.Min, range.Max));
        }

        // A strategy measures costs and prices as shares of the max price.
        double maxPrice = plan.Settings.Terms.MaxPrice.ToDouble();
        return new PurchasedRecord(record, purchase.Cost.ToDouble() / maxPrice)
        {
            Price = purchase.Price.ToDouble() / maxPrice,
            BuyProbability = purchase.BuyProbability,
            SurpriseFactor = stored.SurpriseFactor,
            Uncertainty = stored.Doubt,
            MaxPriceWeight = stored.DearWeight,
            CostTier = stored.Reach,
        };
    }
}
