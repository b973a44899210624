namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Counts a campaign's offers from its journal, which alone has every one's prices. Not thread-safe.</summary>
internal sealed class JournalTally(Store store, RecordPlan plan)
{
    private readonly Dictionary<int, Money> _lowestPricesOfOpenOffers = [];
    private readonly OfferTally _offers = new(plan.Settings.Terms.MaxPrice);
    private PriceRule? _rule;
    private long _readThrough;

    /// <summary>
    /// The offers up to a commit. The first call reads the whole journal, and later ones what is new.
    /// </summary>
    public OfferTally Through(JournalHead head)
    {
        foreach (byte[] piece in store.EachJournalPiece(plan.Id, _readThrough, head.Entry))
        {
            foreach (var line in JournalLine.ReadAll(piece))
            {
                Follow(line.Event);
                _readThrough = line.Entry;
            }
        }

        return _offers;
    }

    private void Follow(JournalEvent happened)
    {
        var step = plan.Settings.Terms.PriceStep;
        switch (happened)
        {
            case Published published:
                _rule = published.Rule;
                break;
            case Offered offered when _rule is not null:
                var lowestPrice = _rule.LowestPrice(offered, step);
                _offers.CountOffer(_rule.Reach(offered, step), lowestPrice);
                _lowestPricesOfOpenOffers[offered.Invite] = lowestPrice;
                break;
            case Refused refused:
                _lowestPricesOfOpenOffers.Remove(refused.Invite);
                break;
            case Sold sold when _lowestPricesOfOpenOffers.Remove(sold.Invite, out var ofItsOffer):
                _offers.CountSale(ofItsOffer);
                break;
        }
    }
}
