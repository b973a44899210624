using static Emptor.Campaigns.Ledger;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// Follows each seal from its offer to its purchase, so that a purchased record can be checked against it.
/// </summary>
/// <param name="start">The journal's first event.</param>
internal sealed class SealAudit(Created start)
{
    /// <summary>Marks the journal of a campaign under the sealed protocol.</summary>
    public const string Mark = "sealed";

    private readonly Dictionary<int, (long Entry, string Seal)> _openByInvite = [];
    private readonly SortedDictionary<int, (long Entry, string Seal, Money Cost)> _heldByPurchase = [];
    private readonly HashSet<int> _checkedPurchases = [];

    /// <summary>The number of records that have matched their seals.</summary>
    public int Checked => _checkedPurchases.Count;

    /// <exception cref="InvalidOperationException">An offer lacks its seal, or should have none.</exception>
    public void Follow(long entry, JournalEvent happened)
    {
        switch (happened)
        {
            case Offered offered:
                Open(entry, offered);
                break;
            case Refused refused:
                _openByInvite.Remove(refused.Invite);
                break;
            case Sold sold when _openByInvite.Remove(sold.Invite, out var offer):
                _heldByPurchase.Add(sold.Purchase, (offer.Entry, offer.Seal, sold.Cost));
                break;
            case Erased erased:
                _heldByPurchase.Remove(erased.Purchase);
                break;
        }
    }

    /// <summary>Checks a record. One that the journal has erased, or does not yet have, is passed over.</summary>
    /// <exception cref="AuditException">It is not what was sealed.</exception>
    public void Check(OpenedSeal opened)
    {
        if (!_heldByPurchase.TryGetValue(opened.Purchase, out var sale))
        {
            return;
        }

        if (opened.Opening.SealOf(opened.Cells) != sale.Seal || !RoundsUpTo(opened.Opening.Cost, sale.Cost))
        {
            throw new AuditException(
                sale.Entry,
                $"The record or the cost of purchase {opened.Purchase} is not what was sealed before this offer."
            );
        }

        _checkedPurchases.Add(opened.Purchase);
    }

    /// <exception cref="AuditException">A record that is still held has not been checked.</exception>
    public void RequireAllChecked()
    {
        int purchase = _heldByPurchase.Keys.FirstOrDefault(number => !_checkedPurchases.Contains(number));
        if (_heldByPurchase.TryGetValue(purchase, out var sale))
        {
            throw new AuditException(
                sale.Entry,
                $"The seals lack purchase {purchase}. If it was made or erased between the downloads, export again."
            );
        }
    }

    private void Open(long entry, Offered offered)
    {
        bool isSealed = start.Has(Mark);
        Ensure(isSealed || offered.Seal is null, "The offer has a seal, though the campaign is not sealed.");
        if (isSealed)
        {
            Ensure(offered.Seal?.Length == Sha256.HexLength, "The offer was made without a seal.");
            _openByInvite.Add(offered.Invite, (entry, offered.Seal));
        }
    }

    private bool RoundsUpTo(string costText, Money rounded) =>
        Amounts.TryParse(costText) is { } amount
        && Money.Covering(amount) <= rounded
        && Money.Covering(amount) > rounded - start.PriceStep;
}
