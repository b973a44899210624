namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>A label campaign's workers. Their answers since the last payout are one payment, with one fee.</summary>
internal sealed class WorkerRoster(Session db, string campaign, LabelSettings settings) : Roster(db, campaign)
{
    public static PayoutItem Earnings(string reference, int invite, Money amount, LabelSettings settings) =>
        new(reference, invite, Participant: "", BasePay: Money.Zero, amount, settings.Terms.Fee.On(amount));

    public override Dictionary<ParticipantState, int> CountByState() => Db.CountWorkers(CampaignId);

    protected override IEnumerable<(RosterRow, IEnumerable<ParticipantPayment>)> WithEarnings(
        InviteRange invites,
        List<PayoutRow> payouts,
        ILookup<int, ParticipantPayment> extras
    )
    {
        var unpaidAnswers = Db.CountAnswers(CampaignId, invites, after: Db.Snapshot(CampaignId).Totals.AnswersPaid);
        foreach (var row in Db.WorkerRows(CampaignId, invites))
        {
            var payments = extras[row.Invite];
            var tier = settings.TierOf(row.Tier);
            if (!tier.Machine && unpaidAnswers.TryGetValue(row.Invite, out int answers))
            {
                // These earnings get their reference at the next payout.
                var unpaid = Earnings("unpaid", row.Invite, tier.Price.Times(answers), settings);
                payments = payments.Append(new ParticipantPayment(unpaid, Payout: null));
            }

            yield return (row, payments);
        }
    }
}
