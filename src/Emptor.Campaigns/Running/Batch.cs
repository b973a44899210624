using System.Diagnostics;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Running;

/// <summary>Runs commands in one transaction, so that they share the cost of one durable commit.</summary>
internal static class Batch
{
    /// <summary>Finishes every command, and returns the campaign as it was committed, or null if nothing was.</summary>
    public static Snapshot? Run(Store store, CampaignPlan plan, TimeProvider clock, IReadOnlyList<Command> commands)
    {
        Snapshot? committed = null;
        Exception? failure = null;
        try
        {
            var (start, before) = (Stopwatch.GetTimestamp(), default(Totals));
            committed = store.Write(db =>
            {
                var campaign = new Campaign(db, plan, clock.Now());
                before = campaign.Totals;
                campaign.ExpireOffers();
                if (commands.Select(command => command.Invite).OfType<int>().ToList() is { Count: > 1 } invites)
                {
                    campaign.PrefetchOffers(invites);
                }

                foreach (var command in commands)
                {
                    command.Run(campaign);
                }

                return campaign.Save();
            });
            Meters.Committed(
                plan,
                before ?? committed.Totals,
                committed.Totals,
                commands.Count,
                Stopwatch.GetElapsedTime(start)
            );
        }
        catch (Exception error)
        {
            plan.ForgetModels();
            if (error is not StoreException && commands.Count > 1)
            {
                // Nothing was committed, so each can run again alone, and only the one at fault will fail.
                return commands
                    .Select(command => Run(store, plan, clock, [command]))
                    .ToList()
                    .FindLast(snapshot => snapshot is not null);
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
    public static DateTime Now(this TimeProvider clock) =>
        DateTime.UnixEpoch.AddTicks(clock.GetUtcNow().ToUnixTimeMilliseconds() * TimeSpan.TicksPerMillisecond);
}
