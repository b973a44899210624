using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>One of a seller's payments.</summary>
/// <param name="Item">What is paid.</param>
/// <param name="Payout">The batch that has it, if one does yet.</param>
/// <param name="Extra">If it is a compensation or a repeat: the rest of what is known of it.</param>
internal sealed record SellerPayment(PayoutItem Item, int? Payout, ExtraPayment? Extra = null)
{
    /// <summary>Its parts that Prolific has paid, or may have.</summary>
    public IReadOnlyList<TransferredItem> Transferred { get; init; } = [];
}

/// <summary>A seller, where their money goes now, and their payments, the oldest first.</summary>
internal sealed record RosterEntry(RosterRow Row, string Payee, IReadOnlyList<SellerPayment> Payments);

/// <summary>Reads who was invited, how far they got, and what they are paid.</summary>
internal static class Roster
{
    public static List<RosterEntry> Read(Session db, CampaignPlan plan, InviteRange invites)
    {
        var rows = db.RosterRows(plan.Id, invites);
        var payees = db.Payees(plan.Id, invites);
        var extras = db.ExtrasTo(plan.Id, invites).ToLookup(extra => extra.Item.Invite);
        var payouts = db.Payouts(plan.Id);
        var transferred = db.TransferredTo(plan.Id, invites).ToLookup(done => done.Item.Reference);
        var basePay = BasePayment.Of(plan.Settings.Terms);
        var unpaidAnswers = plan.Settings.BuysLabels
            ? db.CountAnswers(plan.Id, invites, after: db.Snapshot(plan.Id).Totals.AnswersPaid)
            : [];
        return rows.ConvertAll(row => new RosterEntry(
            row,
            payees.GetValueOrDefault(row.Invite, row.Seller),
            [.. PaymentsOf(row, basePay, extras[row.Invite], payouts).Select(WithTransfers), .. Earnings(row)]
        ));

        // They get their reference at the next payout.
        SellerPayment[] Earnings(RosterRow row) =>
            unpaidAnswers.TryGetValue(row.Invite, out int answers)
                ? [new(PayoutItem.ForAnswers("unpaid", row.Invite, answers, plan.Settings.Terms), Payout: null)]
                : [];

        SellerPayment WithTransfers(SellerPayment payment) =>
            payment with
            {
                Transferred = [.. transferred[payment.Item.Reference]],
            };
    }

    public static RosterEntry? Find(Session db, CampaignPlan plan, int invite) =>
        invite < 1 ? null : Read(db, plan, InviteRange.Only(invite)).SingleOrDefault();

    /// <exception cref="RefusalException">Nobody was invited by that reference.</exception>
    public static RosterEntry Require(Session db, CampaignPlan plan, string seller)
    {
        var invites = SellerReference.IsValid(seller)
            ? db.FindInvites(plan.Id, [SellerReference.Identity(seller)])
            : [];
        var entry = invites is [var invite] ? Find(db, plan, invite.Number) : null;
        return entry
            ?? throw new RefusalException(
                Refusal.NotFound,
                $"The campaign has not invited {Phrase.Quote(seller)}. "
                    + "Name one seller, as they were invited. The roster can be searched by payee."
            );
    }

    private static IEnumerable<SellerPayment> PaymentsOf(
        RosterRow row,
        BasePayment? basePay,
        IEnumerable<ExtraPayment> extras,
        List<PayoutRow> payouts
    )
    {
        var payments = extras.Select(extra => new SellerPayment(
            extra.Item,
            payouts.Find(payout => extra.Number <= payout.LastExtra)?.Number,
            extra
        ));
        if (PaymentForAnswer(row, basePay, payouts) is { } first && first.Item.Amount > Money.Zero)
        {
            payments = payments.Prepend(first);
        }

        return payments.Select(payment =>
        {
            var repeat = extras.FirstOrDefault(extra => extra.Repeats == payment.Item.Reference);
            return payment with { Item = payment.Item with { Repeat = repeat?.Item } };
        });
    }

    private static SellerPayment? PaymentForAnswer(RosterRow row, BasePayment? basePay, List<PayoutRow> payouts)
    {
        if (row is { Purchase: { } purchase, State: not SellerState.Voided })
        {
            var item = Item(PaymentReference.OfPurchase(purchase), row.Price, row.Fee);
            return new SellerPayment(item, payouts.Find(payout => purchase <= payout.LastPurchase)?.Number);
        }

        if (row.Answer is { } answer)
        {
            var item = Item(PaymentReference.OfAnswer(answer), Money.Zero, Money.Zero);
            return new SellerPayment(item, payouts.Find(payout => answer <= payout.LastAnswer)?.Number);
        }

        return null;

        PayoutItem Item(string reference, Money price, Money fee) =>
            new PayoutItem(reference, row.Invite, row.Seller, BasePay: Money.Zero, price, fee).With(basePay);
    }
}
