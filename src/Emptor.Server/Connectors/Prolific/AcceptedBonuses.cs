namespace Emptor.Server.Connectors.Prolific;

/// <summary>Prolific pays a bonus some time after it has accepted it. So each is looked for until it shows.</summary>
internal sealed class AcceptedBonuses(ProlificApi api, OpenedCampaign campaign)
{
    private const int LookupsAtOnce = 4;

    /// <summary>The oldest transfer with missing bonuses that has had its time, or null if there is none.</summary>
    public TransferInDoubt? Overdue(List<TransferredItem> missing)
    {
        if (missing.Find(HasHadItsTime) is not { } first)
        {
            return null;
        }

        var items = missing.Where(done => done.Transfer == first.Transfer).Select(done => done.Item).ToList();
        return new TransferInDoubt(
            first.Transfer,
            items.Total(item => item.Amount),
            first.Started,
            first.Started + Transfers.SettlingTime,
            [.. items.Select(item => item.Submission).Distinct()],
            WasAccepted: true
        );
    }

    /// <summary>Looks for the bonuses of some transfers, and notes those that show.</summary>
    /// <returns>The parts of payments that do not, the oldest first.</returns>
    public async Task<List<TransferredItem>> FindMissingAsync(IEnumerable<TransferRow> transfers)
    {
        var all = campaign.Store.Read(db => db.TransferredTo(campaign.Id, InviteRange.All));
        var accepted = all.FindAll(done => done is { Kind: TransferKind.Bonus, State: TransferState.Paid });
        List<TransferredItem> missing = [];
        foreach (var transfer in transfers)
        {
            var awaited = accepted.FindAll(done => done.IsAwaited && done.Transfer == transfer.Number);
            var shown = await FindShownAsync(awaited, accepted.ToLookup(done => done.Item.Submission));
            if (shown.Count > 0)
            {
                await campaign.Live.ChangeAsync(rules => shown.ForEach(bonus => rules.Db.MarkShown(rules.Id, bonus)));
            }

            var submissions = shown.Select(bonus => bonus.Item.Submission).ToHashSet();
            missing.AddRange(awaited.Where(done => !submissions.Contains(done.Item.Submission)));
        }

        return missing;
    }

    private bool HasHadItsTime(TransferredItem bonus) => campaign.Live.Now >= bonus.Started + Transfers.SettlingTime;

    /// <returns>One part of each bonus that shows.</returns>
    private async Task<List<TransferredItem>> FindShownAsync(
        List<TransferredItem> awaited,
        ILookup<string, TransferredItem> bySubmission
    )
    {
        List<TransferredItem> shown = [];
        foreach (var some in awaited.DistinctBy(done => done.Item.Submission).Chunk(LookupsAtOnce))
        {
            bool[] shows = await Task.WhenAll(some.Select(one => ShowsAsync(one, bySubmission[one.Item.Submission])));
            shown.AddRange(some.Where((_, i) => shows[i]));

            // Prolific has not got to this transfer yet, so to look up the rest would be in vain.
            if (!shows.Contains(true) && !HasHadItsTime(some[0]))
            {
                break;
            }
        }

        return shown;
    }

    /// <summary>An earlier bonus of the same amount, or one that has been seen, is not taken for this one.</summary>
    private async Task<bool> ShowsAsync(TransferredItem part, IEnumerable<TransferredItem> ofSubmission)
    {
        var amounts = ofSubmission
            .Where(done => done.Transfer <= part.Transfer || !done.IsAwaited)
            .GroupBy(done => done.Transfer)
            .ToDictionary(parts => parts.Key, parts => parts.Total(done => done.Item.Amount));
        var amount = amounts[part.Transfer];
        int expected = amounts.Values.Count(other => other == amount);
        return await api.CountBonusesAsync(part.Item.Submission, amount) >= expected;
    }
}
