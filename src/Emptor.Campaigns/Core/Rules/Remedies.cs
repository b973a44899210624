using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using static Emptor.Campaigns.Settings.FieldCheck;

namespace Emptor.Campaigns.Rules;

/// <summary>
/// What the operator can put right for one seller, even after the close. Each command is safe to repeat, and says
/// whether it changed anything.
/// </summary>
internal static class Mending
{
    /// <summary>Sends the seller's money elsewhere, in every batch that has not yet left Emptor.</summary>
    public static bool SetPayee(this Campaign campaign, RosterEntry seller, string payee)
    {
        Require(SellerReference.IsValid(payee), "payee", $"one line of 1 to {CampaignLimits.SellerLength} characters");
        if (payee.Trim() == seller.Payee)
        {
            return false;
        }

        int change = campaign.Totals.PayeeChanges + 1;
        campaign.Append(new PayeeChanged(change));
        campaign.Db.AddPayee(campaign.Id, seller.Row.Invite, change, payee.Trim());
        return true;
    }

    /// <summary>Ends all the seller's links. What they are owed stays owed, and an open offer runs out.</summary>
    public static bool Revoke(this Campaign campaign, RosterEntry seller)
    {
        campaign.Db.RevokeTokens(campaign.Id, seller.Row.Invite);
        campaign.LeaveLine(seller.Row.Invite);
        return !seller.Row.IsRevoked;
    }

    /// <summary>Owes the seller an amount for no record. The same amount for the same reason is a repeat.</summary>
    public static bool Compensate(this Campaign campaign, RosterEntry seller, Money amount, string reason)
    {
        CampaignTerms.CheckIsPayable(amount, "amount", campaign.Settings.Currency);
        reason = reason.Trim();
        bool isOneLine = CampaignTexts.IsText(reason, CampaignLimits.ReasonLength) && !reason.Any(char.IsControl);
        Require(isOneLine, "reason", $"one line of 1 to {Phrase.Count(CampaignLimits.ReasonLength)} characters");
        if (seller.Payments.Any(earlier => earlier.Extra?.Reason == reason && earlier.Item.Amount == amount))
        {
            return false;
        }

        var fee = campaign.Settings.Terms.Fee.OnItsOwn(amount);
        campaign.RequireFreeMoney(amount, fee);
        campaign.RequireNoMoreThanSale(amount);

        int number = campaign.Totals.Extras + 1;
        var row = seller.Row;
        var item = new PayoutItem(PaymentReference.OfExtra(number), row.Invite, row.Seller, Money.Zero, amount, fee);
        campaign.Append(new Compensated(number, amount, fee));
        campaign.Db.AddExtra(campaign.Id, new ExtraPayment(number, item, reason, Repeats: null));
        return true;
    }

    /// <summary>A compensation cannot be taken back, so this guards against a slip such as 50 for 5.0.</summary>
    private static void RequireNoMoreThanSale(this Campaign campaign, Money amount)
    {
        const int AnswersInASitting = 1_000;
        var terms = campaign.Settings.Terms;
        var most = campaign.Settings.BuysLabels
            ? terms.MaxPrice.Times(AnswersInASitting)
            : terms.MaxPrice + terms.BasePay;
        string work = campaign.Settings.BuysLabels ? "a thousand answers" : "a sale";
        Require(
            amount <= most,
            "amount",
            $"at most the {campaign.Settings.Currency.Show(most)} that {work} can earn. "
                + "To pay more, compensate again with another reason"
        );
    }

    private static void RequireFreeMoney(this Campaign campaign, Money amount, Money fee)
    {
        var promised = campaign.BasePayForRecruits();
        var free = Money.Max(Money.Zero, campaign.Ledger.Account.Free - promised);
        if (amount + fee <= free)
        {
            return;
        }

        var currency = campaign.Settings.Currency;
        string cost = currency.Show(amount) + (fee > Money.Zero ? $", with its fee of {currency.Show(fee)}," : "");
        string besides = promised > Money.Zero ? ", besides the base pay of the arrivals still planned" : "";
        string remedy =
            campaign.Ledger.Phase == Phase.Closed ? "A closed campaign cannot be topped up." : "Top it up first.";
        throw new RefusalException(
            Refusal.BudgetSpent,
            $"{cost} is more than the {currency.Show(free)} of the budget that is free{besides}. {remedy}"
        );
    }

    private static Money BasePayForRecruits(this Campaign campaign)
    {
        var totals = campaign.Totals;
        bool isRecruiting = totals.HasRecruited && totals.Phase != Phase.Closed;
        int toCome = isRecruiting ? Math.Max(0, totals.ArrivalsLeft()) : 0;
        return campaign.Settings.Terms.RecruitCost.Times(toCome);
    }
}
