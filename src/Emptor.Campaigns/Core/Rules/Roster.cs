namespace Emptor.Campaigns;

/// <summary>One of a participant's payments.</summary>
/// <param name="Item">What is paid.</param>
/// <param name="Payout">The batch that has it, if one does yet.</param>
/// <param name="Extra">If it is a compensation or a repeat: the rest of what is known of it.</param>
internal sealed record ParticipantPayment(PayoutItem Item, int? Payout, ExtraPayment? Extra = null)
{
    /// <summary>Its parts that Prolific has paid, or may have.</summary>
    public IReadOnlyList<TransferredItem> Transferred { get; init; } = [];
}

/// <summary>A participant, where their money goes now, and their payments, the oldest first.</summary>
internal sealed record RosterEntry(RosterRow Row, string Payee, IReadOnlyList<ParticipantPayment> Payments);

/// <summary>
/// Reads who was invited, how far they got, and what they are paid. A kind adds what their work earns.
/// </summary>
internal abstract class Roster(Session db, string campaign)
{
    protected Session Db => db;

    protected string CampaignId => campaign;

    public List<RosterEntry> Read(InviteRange invites)
    {
        var payees = db.Payees(campaign, invites);
        var payouts = db.Payouts(campaign);
        var extras = db.ExtrasTo(campaign, invites);
        var extrasByInvite = extras.ToLookup(extra => extra.Item.Invite, InItsBatch);
        var repeats = extras.ToLookup(extra => extra.Repeats, extra => extra.Item);
        var transferred = db.TransferredTo(campaign, invites).ToLookup(done => done.Item.Reference);
        return [.. WithEarnings(invites, payouts, extrasByInvite).Select(found => Entry(found.Row, found.Payments))];

        ParticipantPayment InItsBatch(ExtraPayment extra) =>
            new(extra.Item, payouts.Find(payout => extra.Number <= payout.LastExtra)?.Number, extra);

        RosterEntry Entry(RosterRow row, IEnumerable<ParticipantPayment> payments) =>
            new(row, payees.GetValueOrDefault(row.Invite, row.Participant), [.. payments.Select(AsItStands)]);

        ParticipantPayment AsItStands(ParticipantPayment payment) =>
            payment with
            {
                Item = payment.Item with { Repeat = repeats[payment.Item.Reference].FirstOrDefault() },
                Transferred = [.. transferred[payment.Item.Reference]],
            };
    }

    public RosterEntry? Find(int invite) => invite < 1 ? null : Read(InviteRange.Only(invite)).SingleOrDefault();

    /// <exception cref="RefusalException">Nobody was invited by that reference.</exception>
    public RosterEntry Require(string participant)
    {
        var invites = ParticipantReference.IsValid(participant)
            ? db.FindInvites(campaign, [ParticipantReference.Identity(participant)])
            : [];
        var entry = invites is [var invite] ? Find(invite.Number) : null;
        return entry
            ?? throw new RefusalException(
                Refusal.NotFound,
                $"The campaign has not invited {Phrase.Quote(participant)}. "
                    + "Name one person, as they were invited. The roster can be searched by payee."
            );
    }

    /// <summary>A batch's payments, in an order that never changes: those for purchases, and then the extras.</summary>
    public List<PayoutItem> PaymentsIn(PayoutRow payout)
    {
        var extras = db.ExtrasIn(campaign, payout).Select(extra => extra.Item);
        var payees = db.Payees(campaign, InviteRange.All, payout.PayeeChanges);
        var repeats = db.Repeats(campaign);
        return [.. PurchasesIn(payout).Concat(extras).Select(AsItStands)];

        PayoutItem AsItStands(PayoutItem item) =>
            item with
            {
                Payee = payees.GetValueOrDefault(item.Invite, item.Participant),
                Repeat = repeats.GetValueOrDefault(item.Reference),
            };
    }

    /// <summary>The number of a batch's purchases that have a price above zero.</summary>
    public virtual int CountPricesIn(PayoutRow payout) => 0;

    /// <summary>The number of participants in each state that has any.</summary>
    public abstract Dictionary<ParticipantState, int> CountByState();

    /// <summary>A batch's payments that are no extras. A kind that gathers earnings into extras has none.</summary>
    protected virtual IEnumerable<PayoutItem> PurchasesIn(PayoutRow payout) => [];

    /// <summary>The lines of some invites, each with its extra payments and those for its work.</summary>
    protected abstract IEnumerable<(RosterRow Row, IEnumerable<ParticipantPayment> Payments)> WithEarnings(
        InviteRange invites,
        List<PayoutRow> payouts,
        ILookup<int, ParticipantPayment> extras
    );
}
