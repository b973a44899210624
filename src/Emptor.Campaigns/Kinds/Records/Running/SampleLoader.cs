using Emptor.Estimates;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A campaign's purchases as a sample of its sellers, at one commit.</summary>
/// <param name="Weights">The weights of the records that are held and not left out.</param>
/// <param name="Cells">Those records.</param>
/// <param name="ProbabilityOf">Gives a purchase's true buy probability.</param>
internal sealed record CampaignSample(
    SampleWeights Weights,
    IReadOnlyList<string?[]> Cells,
    Func<PurchaseRow, double> ProbabilityOf
)
{
    public WeightedSample ToSample(Schema schema) => new(RecordTable.Of(schema, Cells), Weights);
}

/// <summary>Reads a campaign's sample. It keeps no record, so an erasure has nothing to clear. Thread-safe.</summary>
internal sealed class SampleLoader(Store store, RecordPlan plan)
{
    private readonly FitQueue _queue = new();
    private readonly JournalTally _tally = new(store, plan);

    public Task<CampaignSample> LoadAsync(CancellationToken cancellation) => _queue.RunAsync(Load, cancellation);

    private CampaignSample Load()
    {
        var snapshot = RecordSnapshot.Read(store, plan.Id);
        var offers = _tally.Through(snapshot.Head);
        var trueProbability = offers.TrueProbabilities();

        List<string?[]> cells = [];
        List<double> weights = [];
        foreach (var purchase in store.EachPurchase(plan.Id, after: 0, snapshot.Totals.Purchases))
        {
            if (purchase is { IsLeftOut: false, Record: { } record })
            {
                cells.Add(record.Cells);
                weights.Add(1 / ProbabilityOf(purchase));
            }
        }

        return new CampaignSample(SampleWeights.Of([.. weights], offers.Counts), cells, ProbabilityOf);

        double ProbabilityOf(PurchaseRow purchase) => trueProbability(purchase.BuyProbability, purchase.Cost);
    }
}
