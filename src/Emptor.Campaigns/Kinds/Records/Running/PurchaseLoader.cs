using System.Collections.Immutable;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A purchased record, as it is learnt from and reviewed.</summary>
/// <param name="Purchase">The purchase's number.</param>
/// <param name="Answer">Its place among the answers.</param>
internal sealed record HeldRecord(int Purchase, int Answer, PurchasedRecord PurchasedRecord)
{
    public bool IsLeftOut { get; init; }

    public bool FailedAttention { get; init; }

    /// <summary>How long its form took, if that is known.</summary>
    public double? Seconds { get; init; }
}

/// <summary>The records that are held among a campaign's purchases up to a number.</summary>
/// <param name="Held">The records, with any that are left out of the model.</param>
/// <param name="Through">That number.</param>
/// <param name="Amendments">How many times a record had been erased, left out or put back by then.</param>
internal sealed record HeldRecords(ImmutableList<HeldRecord> Held, int Through, int Amendments);

/// <summary>
/// Reads a campaign's purchases for learning. It keeps them in memory, until one is amended. Thread-safe.
/// </summary>
internal sealed class PurchaseLoader(Store store, RecordPlan plan)
{
    private readonly Lock _loading = new();
    private HeldRecords _records = new([], Through: 0, Amendments: 0);

    /// <summary>
    /// The records, and the campaign as it stood with them. Unless they change, the records are the same object.
    /// </summary>
    public (HeldRecords Records, RecordSnapshot Snapshot) Load()
    {
        lock (_loading)
        {
            var snapshot = RecordSnapshot.Read(store, plan.Id);
            var totals = snapshot.Totals;
            if (totals.Amendments() != _records.Amendments)
            {
                // Any of them may be the amended one, so all are read again.
                _records = Extend(new HeldRecords([], Through: 0, totals.Amendments()), totals);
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
                held.Add(ToHeldRecord(purchase, stored));
            }
        }

        return records with
        {
            Held = held.ToImmutable(),
            Through = totals.Purchases,
        };
    }

    private HeldRecord ToHeldRecord(PurchaseRow purchase, StoredRecord stored) =>
        new(purchase.Number, purchase.Answer, ToPurchasedRecord(purchase, stored))
        {
            IsLeftOut = purchase.IsLeftOut,
            FailedAttention = stored.FailedAttention is true,
            Seconds = stored.Seconds,
        };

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
            Uncertainty = stored.Uncertainty,
            MaxPriceWeight = stored.MaxPriceWeight,
            CostTier = stored.CostTier,
        };
    }
}
