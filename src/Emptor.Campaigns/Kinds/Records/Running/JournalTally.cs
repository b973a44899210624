namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Counts a campaign's offers from its journal, which alone has every one's prices. Not thread-safe.</summary>
internal sealed class JournalTally(Store store, RecordPlan plan)
{
    private readonly Dictionary<int, (Money Reach, Money LowestPrice)> _openOffersByInvite = [];
    private readonly OfferTally _offers = new(plan.Settings.Terms.MaxPrice);
    private PriceRule? _rule;
    private long _readThrough;

    /// <summary>
    /// The offers that had ended by a commit. The first call reads the whole journal, and later ones what is new.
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
                _openOffersByInvite[offered.Invite] = (_rule.Reach(offered, step), _rule.LowestPrice(offered, step));
                break;
            case Refused { Reason: OfferState.Closed } cutShort:
                _openOffersByInvite.Remove(cutShort.Invite);
                break;
            case Refused refused:
                Count(refused.Invite, wasSold: false);
                break;
            case Sold sold:
                Count(sold.Invite, wasSold: true);
                break;
        }
    }

    private void Count(int invite, bool wasSold)
    {
        _openOffersByInvite.Remove(invite, out var offer);
        _offers.Count(offer.Reach, offer.LowestPrice, wasSold);
    }
}
