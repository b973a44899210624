namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// The journal as a buyer gets it: the very same, unless it follows the invitation list and so needs a
/// <see cref="RenumberedJournal"/>. Thread-safe.
/// </summary>
internal sealed class BuyersJournal(Store store, RecordPlan plan)
{
    private readonly Lock _copying = new();
    private readonly RenumberedJournal _copySoFar = new();

    /// <summary>The journal as it stands now, in pieces that each end in a line break.</summary>
    public IEnumerable<byte[]> EachPiece()
    {
        var copy = new RenumberedJournal();
        foreach (byte[] lines in store.EachJournalPiece(plan.Id))
        {
            yield return plan.JournalFollowsList ? copy.Copy(lines) : lines;
        }
    }

    /// <summary>The buyer's last entry, given the operator's.</summary>
    public Task<JournalHead> HeadForAsync(JournalHead original) =>
        plan.JournalFollowsList ? OwnThread.RunAsync(() => CopyThrough(original.Entry)) : Task.FromResult(original);

    /// <summary>The first call reads the whole journal, and later ones only what is new.</summary>
    private JournalHead CopyThrough(long entry)
    {
        if (!_copying.TryEnter(store.WaitLimit))
        {
            throw RefusalException.Busy();
        }

        try
        {
            foreach (byte[] lines in store.EachJournalPiece(plan.Id, _copySoFar.CopiedThrough, entry))
            {
                _copySoFar.Copy(lines);
            }

            return _copySoFar.Head;
        }
        finally
        {
            _copying.Exit();
        }
    }
}
