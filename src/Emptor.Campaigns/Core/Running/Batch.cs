using System.Diagnostics;

namespace Emptor.Campaigns;

/// <summary>Runs commands in one transaction, so that they share the cost of one durable commit.</summary>
internal static class Batch
{
    /// <summary>Finishes every command, and returns the campaign as it was committed, or null if nothing was.</summary>
    public static Snapshot? Run(
        Store store,
        CampaignPlan plan,
        TimeProvider clock,
        IReadOnlyList<QueuedCommand> commands
    )
    {
        Snapshot? committed = null;
        Exception? failure = null;
        try
        {
            long start = Stopwatch.GetTimestamp();
            var (before, after) = store.Write(db => Apply(plan.Open(db, clock.Now()), commands));
            committed = after;
            if (plan.PreviewOf is null)
            {
                Meters.Committed(plan, before, after.Totals, commands.Count, Stopwatch.GetElapsedTime(start));
            }
        }
        catch (Exception error)
        {
            plan.ForgetCaches();
            if (error is not StoreException && commands.Count > 1)
            {
                // Nothing was committed, so each can run again alone, and only the one at fault will fail.
                return RunOneByOne(store, plan, clock, commands);
            }

            Meters.FailedBatches.Add(1);
            failure = error;
        }

        foreach (var command in commands)
        {
            command.Finish(failure);
        }

        return committed;
    }

    /// <summary>The time in UTC, to the millisecond that is stored.</summary>
    public static DateTime Now(this TimeProvider clock)
    {
        long milliseconds = clock.GetUtcNow().ToUnixTimeMilliseconds();
        return DateTime.UnixEpoch.AddTicks(milliseconds * TimeSpan.TicksPerMillisecond);
    }

    private static (Totals Before, Snapshot After) Apply(Campaign campaign, IReadOnlyList<QueuedCommand> commands)
    {
        var before = campaign.Totals;
        campaign.BeforeCommands([.. commands.Select(command => command.Invite).OfType<int>()]);
        foreach (var command in commands)
        {
            command.Run(campaign);
        }

        return (before, campaign.Save());
    }

    private static Snapshot? RunOneByOne(
        Store store,
        CampaignPlan plan,
        TimeProvider clock,
        IReadOnlyList<QueuedCommand> commands
    )
    {
        Snapshot? lastCommitted = null;
        foreach (var command in commands)
        {
            lastCommitted = Run(store, plan, clock, [command]) ?? lastCommitted;
        }

        return lastCommitted;
    }
}
