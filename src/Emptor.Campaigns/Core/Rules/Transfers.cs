namespace Emptor.Campaigns;

/// <summary>What is about to be asked of Prolific.</summary>
/// <param name="Kind">How it pays.</param>
/// <param name="Items">The parts of payments that it covers.</param>
/// <param name="Checks">For a bonus: what would show that it was paid.</param>
internal sealed record TransferIntent(
    int Payout,
    TransferKind Kind,
    IReadOnlyList<TransferItem> Items,
    BonusCheck[] Checks
);

/// <summary>
/// Keeps Prolific from paying anything twice. An intent is committed before its request is sent, and whatever it covers
/// counts as paid until it is known not to be.
/// </summary>
internal sealed class Transfers(Campaign campaign)
{
    /// <summary>
    /// Prolific pays some minutes after it is asked, and the request itself may still be on its way. So before this
    /// time, a bonus that does not show proves nothing.
    /// </summary>
    public static readonly TimeSpan SettlingTime = TimeSpan.FromMinutes(15);

    /// <param name="intent">What is about to be asked.</param>
    /// <param name="evenIfFetched">Whether the operator has said that the batch's files were not paid from.</param>
    /// <returns>The transfer's number.</returns>
    public int StartTransfer(TransferIntent intent, bool evenIfFetched)
    {
        RefuseIfTransferIsOpen();
        RefuseUnlessDue(intent);
        if (!evenIfFetched && MayBePaidFromFile(campaign.Db, campaign.Id, intent.Payout))
        {
            throw new RefusalException(
                Refusal.AlreadyFetched,
                $"A file of batch {intent.Payout} has been fetched. If nobody was paid from it, say so and try again."
            );
        }

        int number = campaign.Totals.Transfers + 1;
        var amount = intent.Items.Total(item => item.Amount);
        var row = new TransferRow(
            number,
            intent.Payout,
            intent.Kind,
            TransferState.Open,
            campaign.EventTime,
            amount,
            intent.Checks
        );
        campaign.Append(new TransferStarted(number, intent.Payout, intent.Kind, amount));
        campaign.Db.AddTransfer(campaign.Id, row, intent.Items);
        campaign.Db.FixPayees(campaign.Id, intent.Payout, campaign.Totals.PayeeChanges);
        return number;
    }

    /// <summary>Records a transfer's outcome, unless that has been done.</summary>
    public void EndTransfer(int number, bool paid, bool byOperator = false)
    {
        if (IsOpen(number))
        {
            campaign.Append(new TransferEnded(number, paid, byOperator ? true : null));
            campaign.Db.SetTransferState(campaign.Id, number, paid ? TransferState.Paid : TransferState.NotPaid);
        }
    }

    /// <summary>
    /// Ends an approval as not paid, and enters the part of it that did go through as a transfer of its own. Both are
    /// one change, so the batch never looks untouched.
    /// </summary>
    public void EndApprovalInPart(TransferRow approval, TransferItem[] approved)
    {
        if (!IsOpen(approval.Number))
        {
            return;
        }

        EndTransfer(approval.Number, paid: false);
        if (approved.Length > 0)
        {
            var intent = new TransferIntent(approval.Payout, TransferKind.Approval, approved, Checks: []);
            EndTransfer(StartTransfer(intent, evenIfFetched: true), paid: true);
        }
    }

    /// <summary>
    /// Takes the operator's word for the bonuses of an accepted transfer that Prolific does not show.
    /// </summary>
    /// <param name="number">The transfer.</param>
    /// <param name="paid">If not, they are due again.</param>
    public void SettleAwaited(int number, bool paid)
    {
        var all = campaign.Db.TransferredTo(campaign.Id, InviteRange.All);
        var items = all.FindAll(done => done.Transfer == number && done.State == TransferState.Paid);
        var awaited = items.FindAll(done => done.IsAwaited);
        if (paid || awaited.Count == 0)
        {
            awaited.ForEach(bonus => campaign.Db.MarkShown(campaign.Id, bonus));
            return;
        }

        var missing = awaited.Total(done => done.Item.Amount);
        campaign.Append(new TransferUndone(number, missing));
        campaign.Db.RemoveAwaited(campaign.Id, number, left: items.Total(done => done.Item.Amount) - missing);
    }

    /// <summary>Whether one of a batch's files left Emptor before Prolific was first asked to pay it.</summary>
    public static bool MayBePaidFromFile(Session db, string campaign, int payout)
    {
        bool wasFetched =
            db.FindPayout(campaign, payout) is { FetchesAreKnown: false }
            || db.Fetches(campaign).Any(fetch => fetch.Payout == payout);
        return wasFetched && db.TransfersOf(campaign, payout).All(transfer => transfer.State != TransferState.Paid);
    }

    private bool IsOpen(int transfer) => campaign.Totals.TransferIsOpen && campaign.Totals.Transfers == transfer;

    private void RefuseIfTransferIsOpen()
    {
        if (campaign.Totals.TransferIsOpen)
        {
            throw new RefusalException(
                Refusal.PaymentInDoubt,
                "Prolific has been asked for a payment whose outcome is not yet known. "
                    + "Nothing more is paid until it is."
            );
        }
    }

    /// <summary>
    /// The items were worked out outside this transaction, and another request may have come between.
    /// </summary>
    private void RefuseUnlessDue(TransferIntent intent)
    {
        var payout = campaign.Db.FindPayout(campaign.Id, intent.Payout) ?? throw new InvalidOperationException();
        var payments = campaign.Roster.PaymentsIn(payout);
        var payable = payments
            .Select(payment => payment.WithoutBounced())
            .Where(payment => intent.Kind == TransferKind.Approval || payment.Payee == payment.Participant)
            .SelectMany(payment => payment.Parts().Select(one => (payment.Reference, one.Part)))
            .ToHashSet();
        var covered = campaign.Db.TransferredTo(campaign.Id, InviteRange.All).Select(done => done.Item.Key).ToHashSet();
        if (intent.Items.Any(item => covered.Contains(item.Key) || !payable.Contains(item.Key)))
        {
            throw new RefusalException(
                Refusal.AlreadyPaid,
                $"Batch {intent.Payout} has changed meanwhile, or someone else is paying it. Look at it again."
            );
        }
    }
}
