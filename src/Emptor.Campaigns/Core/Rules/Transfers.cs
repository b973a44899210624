using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>What is about to be asked of Prolific.</summary>
/// <param name="Payout">The batch.</param>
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
internal static class Transferring
{
    /// <summary>
    /// Prolific pays some minutes after it is asked, and the request itself may still be on its way. So before this
    /// time, a bonus that does not show proves nothing.
    /// </summary>
    public static readonly TimeSpan SettlingTime = TimeSpan.FromMinutes(15);

    /// <param name="campaign">The campaign.</param>
    /// <param name="intent">What is about to be asked.</param>
    /// <param name="evenIfFetched">Whether the operator has said that the batch's files were not paid from.</param>
    /// <returns>The transfer's number.</returns>
    public static int StartTransfer(this Campaign campaign, TransferIntent intent, bool evenIfFetched)
    {
        campaign.RefuseIfTransferIsOpen();
        campaign.RefuseUnlessDue(intent);
        if (!evenIfFetched && campaign.Db.MayBePaidFromFile(campaign.Id, intent.Payout))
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
    public static void EndTransfer(this Campaign campaign, int number, bool paid, bool byOperator = false)
    {
        if (campaign.IsOpen(number))
        {
            campaign.Append(new TransferEnded(number, paid, byOperator ? true : null));
            campaign.Db.SetTransferState(campaign.Id, number, paid ? TransferState.Paid : TransferState.NotPaid);
        }
    }

    /// <summary>
    /// Ends an approval as not paid, and enters the part of it that did go through as a transfer of its own. Both are
    /// one change, so the batch never looks untouched.
    /// </summary>
    public static void EndApprovalInPart(this Campaign campaign, TransferRow approval, TransferItem[] approved)
    {
        if (!campaign.IsOpen(approval.Number))
        {
            return;
        }

        campaign.EndTransfer(approval.Number, paid: false);
        if (approved.Length > 0)
        {
            var intent = new TransferIntent(approval.Payout, TransferKind.Approval, approved, Checks: []);
            campaign.EndTransfer(campaign.StartTransfer(intent, evenIfFetched: true), paid: true);
        }
    }

    /// <summary>Whether one of a batch's files left Emptor before Prolific was first asked to pay it.</summary>
    public static bool MayBePaidFromFile(this Session db, string campaign, int payout)
    {
        bool wasFetched =
            db.FindPayout(campaign, payout) is { FetchesAreKnown: false }
            || db.Fetches(campaign).Any(fetch => fetch.Payout == payout);
        return wasFetched && db.TransfersOf(campaign, payout).All(transfer => transfer.State != TransferState.Paid);
    }

    private static bool IsOpen(this Campaign campaign, int transfer) =>
        campaign.Totals.TransferIsOpen && campaign.Totals.Transfers == transfer;

    private static void RefuseIfTransferIsOpen(this Campaign campaign)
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
    private static void RefuseUnlessDue(this Campaign campaign, TransferIntent intent)
    {
        var payout = campaign.Db.FindPayout(campaign.Id, intent.Payout) ?? throw new InvalidOperationException();
        var payments = campaign.Db.PayoutItems(campaign.Id, payout, BasePayment.Of(campaign.Settings.Terms));
        var payable = payments
            .Select(payment => payment.WithoutBounced())
            .Where(payment => intent.Kind == TransferKind.Approval || payment.Payee == payment.Seller)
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
