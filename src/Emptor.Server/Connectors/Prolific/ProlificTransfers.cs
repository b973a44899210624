namespace Emptor.Server.Connectors.Prolific;

/// <summary>
/// Sends the requests that move money, each between a committed intent and a committed outcome. If an answer is lost,
/// the request is not sent again: its outcome is looked for in what Prolific shows.
/// </summary>
/// <param name="api">Prolific.</param>
/// <param name="study">Its study's id.</param>
internal sealed class ProlificTransfers(ProlificApi api, OpenedCampaign campaign, string study)
{
    /// <summary>Prolific takes or refuses a request as a whole, so a few of its submissions show which.</summary>
    private const int SubmissionsToCheck = 3;

    /// <summary>Whether the operator has said that nobody was paid from the batch's files.</summary>
    public bool EvenIfFetched { get; init; }

    public Task ApproveAsync(int payout, TransferItem[] items) =>
        SendAsync(new(payout, TransferKind.Approval, items, Checks: []), () =>
            api.ApproveAsync(items.Select(item => item.Submission))
        );

    /// <summary>Enters base pay in the books whose submissions were approved on Prolific itself.</summary>
    public Task RecordApprovedAsync(int payout, TransferItem[] items) =>
        SendAsync(new(payout, TransferKind.Approval, items, Checks: []), () => Task.CompletedTask);

    public async Task PayBonusesAsync(int payout, TransferItem[] items)
    {
        var bonuses = BonusesOf(items);
        var bulk = await api.SetUpBonusesAsync(study, bonuses);
        RequireSameSum(bulk, items.Total(item => item.Amount));

        List<BonusCheck> checks = [];
        foreach (var (submission, amount) in bonuses.Take(SubmissionsToCheck))
        {
            // An earlier bonus of the same amount may not show yet, and must not be taken for this one when it does.
            int before = Math.Max(
                await api.CountBonusesAsync(submission, amount),
                CountSent(items, submission, amount)
            );
            checks.Add(new BonusCheck(submission, amount, before));
        }

        await SendAsync(new(payout, TransferKind.Bonus, items, [.. checks]), () => api.PayBonusesAsync(bulk.Id));
    }

    /// <summary>Ends the open transfer if its outcome can be found out.</summary>
    /// <param name="submissions">The study's submissions.</param>
    /// <returns>The transfer if it is still in doubt, and otherwise null.</returns>
    public async Task<TransferInDoubt?> FindOutAsync(List<ListedSubmission> submissions)
    {
        if (campaign.Store.Read(db => db.FindOpenTransfer(campaign.Id)) is not { } open)
        {
            return null;
        }

        bool isApproval = open.Kind == TransferKind.Approval;
        string[] missing = isApproval ? NotApproved(open, submissions) : await WithoutBonusAsync(open);
        var settlesAt = open.Started + Transfers.SettlingTime;

        if (missing.Length == 0)
        {
            await EndAsync(open.Number, paid: true);
            return null;
        }

        // An approval cannot be paid twice, so once it has had its time nobody need be asked.
        if (isApproval && campaign.Live.Now >= settlesAt)
        {
            TransferItem[] approved = [.. ItemsOf(open).Where(item => !missing.Contains(item.Submission))];
            await campaign.Live.ChangeAsync(rules => rules.Transfers.EndApprovalInPart(open, approved));
            return null;
        }

        return new TransferInDoubt(
            open.Number,
            open.Amount,
            open.Started,
            settlesAt,
            [.. missing.Take(SubmissionsToCheck)]
        );
    }

    private IEnumerable<TransferItem> ItemsOf(TransferRow transfer)
    {
        var transferred = campaign.Store.Read(db => db.TransferredTo(campaign.Id, InviteRange.All));
        return transferred.Where(done => done.Transfer == transfer.Number).Select(done => done.Item);
    }

    private string[] NotApproved(TransferRow approval, List<ListedSubmission> submissions)
    {
        var asked = ItemsOf(approval).Select(item => item.Submission);
        return [.. asked.Except(submissions.Where(one => one.IsApproved).Select(one => one.Id))];
    }

    private async Task<string[]> WithoutBonusAsync(TransferRow bonuses)
    {
        List<string> missing = [];
        foreach (var check in bonuses.Checks)
        {
            if (await api.CountBonusesAsync(check.Submission, check.Amount) <= check.Before)
            {
                missing.Add(check.Submission);
            }
        }

        return [.. missing];
    }

    private static List<(string Submission, Money Amount)> BonusesOf(IEnumerable<TransferItem> items) =>
        [
            .. items.GroupBy(
                item => item.Submission,
                (submission, same) => (submission, same.Total(item => item.Amount))
            ),
        ];

    /// <summary>
    /// Prolific is sent major units and answers in cents. If it read them otherwise, it would pay 100 times over.
    /// </summary>
    private void RequireSameSum(BulkBonus bulk, Money sum)
    {
        var charged = ProlificApi.FromCents(bulk.TotalAmount);
        bool isSame = bulk.Amount is { } cents
            ? ProlificApi.FromCents(cents) == sum
            : charged >= sum && charged <= sum.Times(2);
        if (!isSame)
        {
            var currency = campaign.Settings.Currency;
            throw new RefusalException(
                Refusal.ProlificRefused,
                $"Prolific would charge {currency.Show(charged)} for "
                    + $"bonuses of {currency.Show(sum)}, so they were not paid."
            );
        }
    }

    /// <summary>How many earlier transfers had a bonus of this amount for one of these items' submissions.</summary>
    private int CountSent(TransferItem[] items, string submission, Money amount)
    {
        var invite = InviteRange.Only(items.First(item => item.Submission == submission).Invite);
        var earlier = campaign.Store.Read(db => db.TransferredTo(campaign.Id, invite));
        var asBonuses = earlier.Where(done => done.Kind == TransferKind.Bonus && done.Item.Submission == submission);
        return asBonuses.GroupBy(done => done.Transfer).Count(same => same.Total(done => done.Item.Amount) == amount);
    }

    private async Task SendAsync(TransferIntent intent, Func<Task> send)
    {
        int number = await campaign.Live.DoAsync(rules => rules.Transfers.StartTransfer(intent, EvenIfFetched));
        try
        {
            await send();
        }
        catch (RefusalException refused) when (refused.Refusal == Refusal.ProlificRefused)
        {
            await EndAsync(number, paid: false);
            throw;
        }

        await EndAsync(number, paid: true);
    }

    private Task<Snapshot> EndAsync(int number, bool paid) =>
        campaign.Live.ChangeAsync(rules => rules.Transfers.EndTransfer(number, paid));
}
