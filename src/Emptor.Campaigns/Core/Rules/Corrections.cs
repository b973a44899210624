using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns;

/// <summary>
/// What the operator can put right for one participant, even after the close. Each command is safe to repeat, and says
/// whether it changed anything.
/// </summary>
internal sealed class Corrections(Campaign campaign)
{
    /// <summary>Sends the participant's money elsewhere, in every batch that has not yet left Emptor.</summary>
    public bool SetPayee(RosterEntry participant, string payee)
    {
        Require(
            ParticipantReference.IsValid(payee),
            "payee",
            $"one line of 1 to {CampaignLimits.ParticipantLength} characters"
        );
        if (payee.Trim() == participant.Payee)
        {
            return false;
        }

        int change = campaign.Totals.PayeeChanges + 1;
        campaign.Append(new PayeeChanged(change));
        campaign.Db.AddPayee(campaign.Id, participant.Row.Invite, change, payee.Trim());
        return true;
    }

    /// <summary>Ends all the participant's links. What they are owed stays owed, and an open offer runs out.</summary>
    public bool Revoke(RosterEntry participant)
    {
        campaign.Db.RevokeTokens(campaign.Id, participant.Row.Invite);
        campaign.AfterRevoking(participant.Row.Invite);
        return !participant.Row.IsRevoked;
    }

    /// <summary>Owes the participant an amount for no work. The same amount for the same reason is a repeat.</summary>
    public bool Compensate(RosterEntry participant, Money amount, string reason)
    {
        CampaignTerms.CheckIsPayable(amount, "amount", campaign.Settings.Currency);
        reason = reason.Trim();
        bool isOneLine = CampaignTexts.IsText(reason, CampaignLimits.ReasonLength) && !reason.Any(char.IsControl);
        Require(isOneLine, "reason", $"one line of 1 to {Phrase.Count(CampaignLimits.ReasonLength)} characters");
        if (participant.Payments.Any(earlier => earlier.Extra?.Reason == reason && earlier.Item.Amount == amount))
        {
            return false;
        }

        var fee = campaign.Settings.Terms.Fee.OnItsOwn(amount);
        RequireFreeMoney(amount, fee);
        RequireNoMoreThanWork(participant, amount);

        int number = campaign.Totals.Extras + 1;
        var row = participant.Row;
        var item = new PayoutItem(
            PaymentReference.OfExtra(number),
            row.Invite,
            row.Participant,
            Money.Zero,
            amount,
            fee
        );
        campaign.Append(new Compensated(number, amount, fee));
        campaign.Db.AddExtra(campaign.Id, new ExtraPayment(number, item, reason, Repeats: null));
        return true;
    }

    /// <summary>A compensation cannot be taken back, so this guards against a slip such as 50 for 5.0.</summary>
    private void RequireNoMoreThanWork(RosterEntry participant, Money amount)
    {
        var (most, work) = campaign.MostThatWorkEarns(participant.Row.Invite);
        Require(
            amount <= most,
            "amount",
            $"at most the {campaign.Settings.Currency.Show(most)} that {work} can earn. "
                + "To pay more, compensate again with another reason"
        );
    }

    private void RequireFreeMoney(Money amount, Money fee)
    {
        var promised = BasePayForRecruits();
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

    private Money BasePayForRecruits()
    {
        var totals = campaign.Totals;
        bool isRecruiting = totals.HasRecruited && totals.Phase != Phase.Closed;
        int toCome = isRecruiting ? Math.Max(0, totals.ArrivalsLeft()) : 0;
        return Money.Max(
            campaign.HeldForPlaces,
            campaign.Settings.Terms.CostOfSale(campaign.Settings.Terms.MinPrice).Times(toCome)
        );
    }
}
