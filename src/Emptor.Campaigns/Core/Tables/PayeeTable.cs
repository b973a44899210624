namespace Emptor.Campaigns;

/// <summary>Where participants' money goes, if not to the reference that they were invited by.</summary>
internal static class PayeeTable
{
    public static void AddPayee(this Session db, string campaign, int invite, int change, string payee) =>
        db.Run("INSERT INTO payees VALUES ($1, $2, $3, $4)", campaign, invite, change, payee);

    /// <summary>
    /// The payees of some invites, as they stood after a number of changes, or else as they stand now.
    /// </summary>
    public static Dictionary<int, string> Payees(
        this Session db,
        string campaign,
        InviteRange invites,
        int? changes = null
    )
    {
        var rows = db.Query(
            """
            SELECT invite, payee FROM payees
            WHERE campaign = $1 AND invite > $2 AND invite <= $3 AND number <= $4 ORDER BY invite, number DESC
            """,
            row => (Invite: row.GetInt32(0), Payee: row.GetString(1)),
            campaign,
            invites.After,
            invites.Through,
            changes ?? int.MaxValue
        );
        return rows.DistinctBy(row => row.Invite).ToDictionary();
    }
}
