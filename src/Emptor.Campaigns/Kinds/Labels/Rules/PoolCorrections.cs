namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// What the operator can put right in a pool, even after the close. No pay is ever taken back. Each command is safe to
/// repeat, and says whether it changed anything.
/// </summary>
internal sealed class PoolCorrections(LabelCampaign campaign)
{
    /// <summary>The number of an item.</summary>
    /// <exception cref="RefusalException">The pool has none of that name.</exception>
    public int RequireItem(string name) =>
        campaign.Db.NumbersOfItems(campaign.Id, [name.Trim()]).TryGetValue(name.Trim(), out int number)
            ? number
            : throw new RefusalException(
                Refusal.NotFound,
                $"The pool has no item {Phrase.Quote(name)}. It was never added, or it has been erased."
            );

    /// <summary>Gives an item its true label.</summary>
    /// <param name="item">The item's number.</param>
    /// <param name="label">The class.</param>
    /// <param name="isCheck">Whether the spot check asked for it, so that the operator did not choose the item.</param>
    public bool Correct(int item, int label, bool isCheck = false)
    {
        if (campaign.Pool.OperatorsLabelOf(item) == label || campaign.Pool.IsErased(item))
        {
            return false;
        }

        var kind = isCheck ? PoolEventKind.Checked : PoolEventKind.Corrected;
        campaign.Append(new Corrected(item + 1));
        campaign.Record(campaign.NewEvent(kind, item: item) with { Label = label });
        return true;
    }

    /// <summary>Removes an item, its image and its answers. Whoever holds it loses it.</summary>
    public bool EraseItem(string name)
    {
        int item = RequireItem(name);
        campaign.Turns.TakeBack(item);
        campaign.Append(new ItemErased(item + 1));
        campaign.Record(campaign.NewEvent(PoolEventKind.ItemErased, item: item));
        campaign.Db.EraseItem(campaign.Id, item);
        campaign.Db.EraseLabelsOfItem(campaign.Id, item);

        // A preview has copies of some items.
        campaign.Db.EndPreviewsOf(campaign.Id).ForEach(preview => campaign.Db.RemoveRows(preview, "items", "images"));
        return true;
    }

    /// <summary>Removes the answers that a worker has given so far.</summary>
    public bool EraseAnswers(int invite)
    {
        if (campaign.Pool.Find(invite) is not { } worker || !campaign.Pool.HasLabels(worker))
        {
            return false;
        }

        campaign.Append(new AnswersErased(NumberInJournal(worker)));
        campaign.Record(campaign.NewEvent(PoolEventKind.AnswersErased, invite));
        campaign.Db.EraseLabelsOfWorker(campaign.Id, invite);
        return true;
    }

    /// <summary>Lets a worker who was stopped have items again, and their answers count, for good.</summary>
    /// <param name="invite">The worker's invite.</param>
    /// <param name="advice">It stops a worker before they next ask, which is when that is stored.</param>
    public bool Reinstate(int invite, PoolAdvice advice)
    {
        if (
            campaign.Pool.Find(invite) is not { IsReinstated: false } worker
            || !(worker.IsDismissed || advice.Stops(worker.Place))
        )
        {
            return false;
        }

        campaign.Append(new Reinstated(NumberInJournal(worker)));
        campaign.Record(campaign.NewEvent(PoolEventKind.Reinstated, invite));
        campaign.Db.MarkWork(campaign.Id, invite, ParticipantState.Answered);
        return true;
    }

    private static int? NumberInJournal(PoolWorker worker) => worker.Invite > 0 ? worker.Number : null;
}
