namespace Emptor.Server.Connectors.Prolific;

/// <summary>
/// Pays a batch through Prolific. Wherever that is cut short, paying it again goes on with what is left.
/// </summary>
internal sealed class ProlificPayouts(ProlificApi api, Studies studies)
{
    /// <summary>Pays nothing. It does record the outcome of a transfer, if Prolific now shows that.</summary>
    public async Task<ProlificPayout> ReadAsync(OpenedCampaign campaign, int payout) =>
        (await PlanAsync(campaign, payout)).Document;

    public async Task<ProlificPayout> PayAsync(OpenedCampaign campaign, int payout, PayRequest request)
    {
        var (plan, shown) = await PlanAsync(campaign, payout);
        if (shown.InDoubt is { } transfer)
        {
            throw new RefusalException(
                Refusal.PaymentInDoubt,
                $"It is not known whether Prolific paid transfer {transfer.Transfer}. Nothing more is paid until it is."
            );
        }

        if (!plan.IsDue)
        {
            return shown;
        }

        Confirmations.Require(request.Confirm, plan.Total, "This pays", campaign.Settings.Currency);
        var transfers = new ProlificTransfers(api, campaign, Studies.IdOf(campaign))
        {
            EvenIfFetched = request.EvenIfFetched,
        };
        if (plan.AlreadyApproved.Count > 0)
        {
            await transfers.RecordApprovedAsync(payout, [.. plan.AlreadyApproved]);
        }

        foreach (var items in plan.ToApprove.Chunk(ProlificApi.ApprovalsAtOnce))
        {
            await transfers.ApproveAsync(payout, items);
        }

        foreach (var items in plan.BonusRequests())
        {
            await transfers.PayBonusesAsync(payout, items);
        }

        return await ReadAsync(campaign, payout);
    }

    /// <summary>
    /// Takes the operator's word for a transfer that is still in doubt. What Prolific shows comes first.
    /// </summary>
    public async Task<ProlificPayout> ResolveAsync(OpenedCampaign campaign, int payout, ResolveRequest request)
    {
        var shown = await ReadAsync(campaign, payout);
        if (shown.InDoubt is not { } transfer || transfer.Transfer != request.Transfer)
        {
            return shown;
        }

        if (!request.Paid && campaign.Live.Now < transfer.SettlesAt)
        {
            throw new RefusalException(
                Refusal.PaymentInDoubt,
                "Prolific takes some minutes to pay, so it may still do so. "
                    + $"Look again after {transfer.SettlesAt:HH:mm} UTC."
            );
        }

        await campaign.Live.ChangeAsync(rules => Resolve(rules.Transfers, transfer, request.Paid));
        return await ReadAsync(campaign, payout);
    }

    private static void Resolve(Transfers transfers, TransferInDoubt transfer, bool paid)
    {
        transfers.EndTransfer(transfer.Transfer, paid, byOperator: true);
        transfers.SettleAwaited(transfer.Transfer, paid);
    }

    private static IEnumerable<string> NoteAwaited(Money awaited, Currency currency)
    {
        if (awaited > Money.Zero)
        {
            yield return $"Prolific has accepted bonuses of {currency.Show(awaited)}, and does not show them yet. "
                + "That takes some minutes, so look at this batch again later.";
        }
    }

    /// <summary>Prolific approves a submission by itself in the end, and the budget has nothing for these.</summary>
    private static IEnumerable<string> NoteUnearned(OpenedCampaign campaign, List<ListedSubmission> submissions)
    {
        var entries = campaign.ReadRoster(roster => roster.Read(InviteRange.All));
        var withBasePay = entries.Where(entry => entry.Payments.Any(payment => payment.Item.BasePay > Money.Zero));
        var answered = withBasePay.Select(entry => entry.Row.Participant).ToHashSet();
        var unearned = submissions
            .Where(one => one.Stage == SubmissionStage.AwaitingReview && !answered.Contains(one.ParticipantId))
            .Select(one => one.ParticipantId)
            .ToList();
        if (unearned.Count > 0)
        {
            yield return $"{Phrase.List(unearned)} submitted without answering an offer, and will not be approved. "
                + "Review them on Prolific: the budget has no reward for them.";
        }
    }

    private async Task<(PaymentPlan Plan, ProlificPayout Document)> PlanAsync(OpenedCampaign campaign, int payout)
    {
        var payments = campaign.Items(campaign.RequirePayout(payout));
        var study = await studies.ReadAsync(campaign);

        // Prolific takes amounts without a currency, and the study may have been published on its own pages.
        if (study.Currency != campaign.Settings.Currency.Code)
        {
            throw new InputException(study.Obstacles[0]);
        }

        var submissions = await api.SubmissionsAsync(study.Id);
        var inDoubt = await new ProlificTransfers(api, campaign, study.Id).FindOutAsync(submissions);
        var transferred = campaign.Store.Read(db => db.TransferredTo(campaign.Id, InviteRange.All));
        var transfers = campaign.Store.Read(db => db.TransfersOf(campaign.Id, payout));

        var bonuses = new AcceptedBonuses(api, campaign);
        var missing = await bonuses.FindMissingAsync(transfers);
        var awaited = missing.Total(done => done.Item.Amount);
        inDoubt ??= bonuses.Overdue(missing);
        var plan = new PaymentPlan(payments, transferred, submissions);
        var currency = campaign.Settings.Currency;
        var document = new ProlificPayout(
            payout,
            currency.Code,
            Paid: transfers.TotalPaid() - awaited,
            Approvals: plan.ToApprove.Count,
            Rewards: plan.ToApprove.Total(item => item.Amount),
            Bonuses: plan.Bonuses.DistinctBy(item => item.Submission).Count(),
            BonusTotal: plan.Bonuses.Total(item => item.Amount),
            plan.Total,
            plan.IsDue,
            WasFetched: campaign.Store.Read(db => Transfers.MayBePaidFromFile(db, campaign.Id, payout)),
            Notes:
            [
                .. study.Obstacles,
                .. plan.Notes(),
                .. NoteUnearned(campaign, submissions),
                .. HourlyPay.NoteOn(submissions, study.Reward, currency),
                .. inDoubt is null ? NoteAwaited(awaited, currency) : [],
            ],
            inDoubt,
            awaited > Money.Zero ? awaited : null
        );
        return (plan, document);
    }
}
