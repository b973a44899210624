using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>A page that asks before a void.</summary>
public abstract class VoidComponent : CampaignComponent
{
    /// <summary>What would go back to the budget, in words.</summary>
    private protected string Refund(IReadOnlyList<PurchaseRow> purchases)
    {
        var prices = purchases.Total(purchase => purchase.Price);
        var fees = purchases.Total(purchase => purchase.Fee);
        return fees == Money.Zero ? Show(prices) : $"{Show(prices + fees)}, of which {Show(fees)} is the fee,";
    }
}
