using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>How far each invited worker has got.</summary>
internal static class WorkTable
{
    /// <summary>Notes for the roster that a worker has answered, or is dismissed.</summary>
    public static void MarkWork(this Session db, string campaign, int invite, ParticipantState state) =>
        db.Run(
            "UPDATE invites SET work = $3 WHERE campaign = $1 AND number = $2",
            campaign,
            invite,
            state == ParticipantState.Dismissed ? 2 : 1
        );

    /// <summary>The roster's lines.</summary>
    public static List<RosterRow> WorkerRows(this Session db, string campaign, InviteRange range) =>
        db.Query(
            """
            SELECT is_opened, work, number, seller, is_revoked, tier FROM invites
            WHERE campaign = $1 AND number > $2 AND number <= $3 ORDER BY number
            """,
            row => new RosterRow(row.GetInt32(2), row.GetString(3), ReadState(row), row.Flag(4))
            {
                Tier = row.TextOrNull(5),
            },
            campaign,
            range.After,
            range.Through
        );

    /// <summary>The number of workers in each state that has any.</summary>
    public static Dictionary<ParticipantState, int> CountWorkers(this Session db, string campaign)
    {
        const string Sql = "SELECT is_opened, work, count(*) FROM invites WHERE campaign = $1 GROUP BY is_opened, work";
        var groups = db.Query(Sql, row => (State: ReadState(row), Workers: (int)row.GetInt64(2)), campaign);
        return groups.AggregateBy(group => group.State, 0, (sum, group) => sum + group.Workers).ToDictionary();
    }

    private static ParticipantState ReadState(DbDataReader row) =>
        row.GetInt32(1) switch
        {
            1 => ParticipantState.Answered,
            2 => ParticipantState.Dismissed,
            _ => row.Flag(0) ? ParticipantState.Opened : ParticipantState.Invited,
        };
}
