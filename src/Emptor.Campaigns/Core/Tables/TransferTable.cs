using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>What is known of a transfer. The numbers are stored.</summary>
internal enum TransferState
{
    /// <summary>It is about to be sent, or has been, and its outcome is not known.</summary>
    Open = 0,
    Paid = 1,
    NotPaid = 2,
}

/// <summary>A part of a payment. The numbers are stored.</summary>
internal enum PaymentPart
{
    BasePay = 0,
    Price = 1,
}

/// <summary>One request to Prolific that moves money.</summary>
/// <param name="Number">Its number, from 1.</param>
/// <param name="Payout">The batch that it pays a part of.</param>
/// <param name="Kind">How it pays.</param>
/// <param name="State">What is known of it.</param>
/// <param name="Started">When the intent was recorded.</param>
/// <param name="Amount">What the participants get.</param>
/// <param name="Checks">For a bonus: what would show that it was paid.</param>
internal sealed record TransferRow(
    int Number,
    int Payout,
    TransferKind Kind,
    TransferState State,
    DateTime Started,
    Money Amount,
    BonusCheck[] Checks
);

/// <summary>Once a transfer is paid, this submission has more than so many bonuses of this amount.</summary>
internal sealed record BonusCheck(string Submission, Money Amount, int Before);

/// <summary>A part of a payment, and the submission that it is paid on.</summary>
internal sealed record TransferItem(int Invite, string Reference, PaymentPart Part, string Submission, Money Amount)
{
    public (string, PaymentPart) Key => (Reference, Part);
}

/// <summary>A part of a payment that has been paid, or may have been.</summary>
internal sealed record TransferredItem(
    TransferItem Item,
    int Transfer,
    TransferKind Kind,
    TransferState State,
    DateTime Started
)
{
    /// <summary>Whether it is a bonus that Prolific has not yet been seen to show.</summary>
    public bool IsAwaited { get; init; }
}

/// <summary>What Prolific has been asked to pay.</summary>
internal static class TransferTable
{
    private const string SelectTransfers = """
        SELECT number, payout, kind, state, started, amount, checks FROM transfers WHERE campaign = $1
        """;

    public static void AddTransfer(
        this Session db,
        string campaign,
        TransferRow transfer,
        IEnumerable<TransferItem> items
    )
    {
        db.Run(
            "INSERT INTO transfers VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
            campaign,
            transfer.Number,
            transfer.Payout,
            (int)transfer.Kind,
            (int)transfer.State,
            transfer.Started.Milliseconds(),
            transfer.Amount.Micros,
            CampaignJson.Write(transfer.Checks)
        );
        foreach (var item in items)
        {
            db.Run(
                "INSERT INTO transfer_items VALUES ($1, $2, $3, $4, $5, $6, $7, $8)",
                campaign,
                item.Invite,
                transfer.Number,
                item.Reference,
                (int)item.Part,
                item.Submission,
                item.Amount.Micros,
                (transfer.Kind == TransferKind.Bonus).AsNumber()
            );
        }
    }

    public static void SetTransferState(this Session db, string campaign, int transfer, TransferState state) =>
        db.Run("UPDATE transfers SET state = $3 WHERE campaign = $1 AND number = $2", campaign, transfer, (int)state);

    public static void MarkShown(this Session db, string campaign, TransferredItem bonus) =>
        db.Run(
            "UPDATE transfer_items SET is_awaited = 0 WHERE campaign = $1 AND invite = $2 AND transfer = $3",
            campaign,
            bonus.Item.Invite,
            bonus.Transfer
        );

    /// <summary>Takes the bonuses that Prolific does not show out of a transfer, which then has so much left.</summary>
    public static void RemoveAwaited(this Session db, string campaign, int transfer, Money left)
    {
        db.Run(
            "DELETE FROM transfer_items WHERE campaign = $1 AND transfer = $2 AND is_awaited = 1",
            campaign,
            transfer
        );
        db.Run("UPDATE transfers SET amount = $3 WHERE campaign = $1 AND number = $2", campaign, transfer, left.Micros);
    }

    /// <summary>Whether Prolific has accepted bonuses of a batch that it has not yet been seen to show.</summary>
    public static bool AwaitsBonuses(this Session db, string campaign, int payout) =>
        db.HasRows(
            """
            SELECT 1 FROM transfer_items i JOIN transfers t ON t.campaign = i.campaign AND t.number = i.transfer
            WHERE i.campaign = $1 AND t.payout = $2 AND t.state = $3 AND i.is_awaited = 1 LIMIT 1
            """,
            campaign,
            payout,
            (int)TransferState.Paid
        );

    /// <summary>A batch's transfers that have been paid, or may have been.</summary>
    public static List<TransferRow> TransfersOf(this Session db, string campaign, int payout) =>
        db.Query(
            $"{SelectTransfers} AND payout = $2 AND state <> $3 ORDER BY number",
            Read,
            campaign,
            payout,
            (int)TransferState.NotPaid
        );

    /// <summary>The sum of those that are known to have been paid.</summary>
    public static Money TotalPaid(this IEnumerable<TransferRow> transfers) =>
        transfers.Where(transfer => transfer.State == TransferState.Paid).Total(transfer => transfer.Amount);

    public static TransferRow? FindOpenTransfer(this Session db, string campaign) =>
        db.Query($"{SelectTransfers} AND state = $2", Read, campaign, (int)TransferState.Open).SingleOrDefault();

    public static List<TransferredItem> TransferredTo(this Session db, string campaign, InviteRange invites) =>
        db.Query(
            """
            SELECT i.invite, i.reference, i.part, i.submission, i.amount, t.number, t.kind, t.state, t.started,
                i.is_awaited
            FROM transfer_items i JOIN transfers t ON t.campaign = i.campaign AND t.number = i.transfer
            WHERE i.campaign = $1 AND i.invite > $2 AND i.invite <= $3 AND t.state <> $4
            """,
            row => new TransferredItem(
                ReadItem(row),
                row.GetInt32(5),
                (TransferKind)row.GetInt32(6),
                (TransferState)row.GetInt32(7),
                row.Time(8)
            )
            {
                IsAwaited = row.Flag(9),
            },
            campaign,
            invites.After,
            invites.Through,
            (int)TransferState.NotPaid
        );

    private static TransferItem ReadItem(DbDataReader row) =>
        new(row.GetInt32(0), row.GetString(1), (PaymentPart)row.GetInt32(2), row.GetString(3), row.Amount(4));

    private static TransferRow Read(DbDataReader row) =>
        new(
            Number: row.GetInt32(0),
            Payout: row.GetInt32(1),
            Kind: (TransferKind)row.GetInt32(2),
            State: (TransferState)row.GetInt32(3),
            Started: row.Time(4),
            Amount: row.Amount(5),
            Checks: CampaignJson.Read<BonusCheck[]>(row.GetString(6))
        );
}
