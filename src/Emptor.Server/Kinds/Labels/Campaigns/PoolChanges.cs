using System.Text.Json.Serialization;
using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>What came of putting something right in a pool.</summary>
/// <param name="Changed">False if it had been done before, so that nothing was done now.</param>
/// <param name="Detail">What follows from it, for people.</param>
internal sealed record PoolChange(bool Changed, string Detail);

/// <param name="Item">The item's name.</param>
/// <param name="Label">Its true class.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TrueLabel(string Item, string Label);

/// <summary>What to erase. Give one of the three.</summary>
/// <param name="Item">An item's name. It goes, with its image and its answers.</param>
/// <param name="Seller">The reference that a worker was invited by. Their answers so far go.</param>
/// <param name="Worker">The same by what exports call a worker, which also finds one who was imported.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PoolErasure(string? Item = null, string? Seller = null, string? Worker = null);

/// <summary>Puts something right in a pool, and says what follows. The API and the dashboard both use it.</summary>
internal static class PoolChanges
{
    public static async Task<PoolChange> CorrectItemAsync(this OpenedLabelCampaign campaign, TrueLabel correction)
    {
        int label = campaign.Settings.RequireClass(correction.Label, "label");
        bool changed = await campaign.Live.DoAsync(rules =>
            rules.PoolCorrections.Correct(rules.PoolCorrections.RequireItem(correction.Item), label)
        );
        return new(
            changed,
            $"The label of {Phrase.Quote(correction.Item)} is now {Phrase.Quote(campaign.Classes[label])}."
        );
    }

    public static async Task<PoolChange> EraseAsync(
        this OpenedLabelCampaign campaign,
        PoolErasure erasure,
        CancellationToken cancellation
    )
    {
        const string Aftermath = "The pay stands. Delete any earlier export.";
        if (erasure is (string item, null, null))
        {
            await campaign.Live.EraseAsync(rules => rules.PoolCorrections.EraseItem(item), cancellation);
            return new(true, $"The item {Phrase.Quote(item)} is erased, with its answers. {Aftermath}");
        }

        var (invite, name) = erasure switch
        {
            (null, string seller, null) => (campaign.ReadRoster(roster => roster.Require(seller)).Row.Invite, seller),
            (null, null, string worker) => (InviteOf(worker, await campaign.AdviceAsync(cancellation)), worker),
            _ => throw new InputException("Give one of 'item', 'seller' and 'worker'."),
        };
        string toStop = invite > 0 ? " To give them no more items, revoke their links." : "";
        return await campaign.Live.EraseAsync(rules => rules.PoolCorrections.EraseAnswers(invite), cancellation)
            ? new(true, $"The answers of {Phrase.Quote(name)} are erased. {Aftermath}{toStop}")
            : new(false, $"{Phrase.Quote(name)} has no answers to erase.");
    }

    public static int InviteOf(string worker, PoolAdvice advice) =>
        advice.Contents.Workers[advice.Contents.RequireWorker(worker)].Invite;

    /// <param name="campaign">The campaign.</param>
    /// <param name="invite">The worker's invite.</param>
    /// <param name="name">What to call them.</param>
    /// <param name="cancellation">Stops the wait for the latest fit.</param>
    public static async Task<PoolChange> ReinstateAsync(
        this OpenedLabelCampaign campaign,
        int invite,
        string name,
        CancellationToken cancellation
    )
    {
        var advice = await campaign.AdviceAsync(cancellation);
        return await campaign.Live.DoAsync(rules => rules.PoolCorrections.Reinstate(invite, advice))
            ? new(
                true,
                $"{Phrase.Quote(name)} is reinstated, and their answers count again. "
                    + "Emptor will not stop them a second time."
            )
            : new(false, $"{Phrase.Quote(name)} is not stopped, so nothing was done.");
    }

    /// <summary>Makes the spot check so large, or begins a new one if it is out of date.</summary>
    public static async Task DrawAsync(this OpenedLabelCampaign campaign, int count, CancellationToken cancellation)
    {
        var advice = await campaign.AdviceAsync(cancellation);
        await campaign.Live.ChangeAsync(rules => ((LabelCampaign)rules).SpotChecks.DrawUpTo(count, advice));
    }

    /// <summary>Takes the operator's own answers to the spot check, all or none.</summary>
    public static async Task CheckAsync(
        this OpenedLabelCampaign campaign,
        TrueLabel[] checks,
        CancellationToken cancellation
    )
    {
        var labels = (await campaign.AdviceAsync(cancellation)).Labels;
        HashSet<int> drawn = [.. (labels?.Check.Items ?? []).Select(one => one.Item)];
        var given = Array.ConvertAll(checks, check =>
            (Item: DrawnItem(check.Item), Label: campaign.Settings.RequireClass(check.Label, "label"))
        );
        await campaign.Live.DoAsync(rules =>
            given.Count(check => rules.PoolCorrections.Correct(check.Item, check.Label, isCheck: true))
        );

        int DrawnItem(string name) =>
            labels?.Fit.Pool.FindItem(name.Trim()) is { } item && drawn.Contains(item)
                ? item
                : throw new InputException(
                    $"Nothing was saved, because {Phrase.Quote(name)} is not in the present spot check. "
                        + "To give any other item its label, correct it."
                );
    }
}
