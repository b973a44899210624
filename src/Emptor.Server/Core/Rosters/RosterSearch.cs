using System.Globalization;

namespace Emptor.Server;

/// <summary>Which sellers to list.</summary>
/// <param name="Text">Part of a seller's reference or payee, in any letter case.</param>
/// <param name="Only">A state, or one of the <see cref="Groups"/>.</param>
internal sealed record RosterSearch(string? Text = null, string? Only = null)
{
    public const string ToRemind = "to-remind";

    private static readonly (string Name, Func<ParticipantDocument, bool> Has)[] Groups =
    [
        (ToRemind, seller => seller.NeedsReminder()),
        .. Enum.GetValues<ParticipantState>().Select(GroupOf),
        ("unpaid", seller => seller.Paid < seller.Earned),
        ("paid", seller => seller.Paid == seller.Earned && seller.Paid > Money.Zero),
        ("revoked", seller => seller.Revoked),
    ];

    public static IEnumerable<string> GroupNames => Groups.Select(group => group.Name);

    /// <summary>The groups that can have anyone in a campaign of one kind.</summary>
    public static IEnumerable<string> GroupsFor(CampaignModule module)
    {
        var ofOtherKinds = Enum.GetValues<ParticipantState>()
            .Except([ParticipantState.Invited, ParticipantState.Opened, .. module.States]);
        return GroupNames.Except(ofOtherKinds.Select(state => CampaignJson.Name(state)));
    }

    /// <summary>
    /// The sellers who match, after a place in the order of invitation. They are read as they are needed.
    /// </summary>
    /// <exception cref="InputException">There is no such group.</exception>
    public IEnumerable<ParticipantDocument> In(OpenedCampaign campaign, int after = 0)
    {
        var isInGroup = string.IsNullOrEmpty(Only) ? _ => true : FieldCheck.Choose(Only, "only", Groups);
        if (Only == ToRemind && campaign.ReadTotals().Phase == Phase.Closed)
        {
            return [];
        }

        var tracker = new PaymentTracker(campaign);
        return Entries(campaign, after)
            .Where(HasText)
            .Select(entry => ParticipantDocument.Of(entry, tracker))
            .Where(isInGroup);
    }

    public RosterPage PageIn(OpenedCampaign campaign, int after, int limit)
    {
        ParticipantDocument[] found = [.. In(campaign, after).Take(limit + 1)];
        return found.Length > limit
            ? new RosterPage(found[..limit], found[limit - 1].Number.ToString(CultureInfo.InvariantCulture))
            : new RosterPage(found);
    }

    private static (string, Func<ParticipantDocument, bool>) GroupOf(ParticipantState state) =>
        (CampaignJson.Name(state), seller => seller.State == state);

    private static IEnumerable<RosterEntry> Entries(OpenedCampaign campaign, int after)
    {
        int invites = campaign.ReadTotals().Invites;
        for (int start = after; start < invites; start += CampaignLimits.PageSize)
        {
            var range = new InviteRange(start, start + CampaignLimits.PageSize);
            foreach (var entry in campaign.ReadRoster(roster => roster.Read(range)))
            {
                yield return entry;
            }
        }
    }

    private bool HasText(RosterEntry entry)
    {
        string wanted = Text?.Trim() ?? "";
        return entry.Row.Participant.Contains(wanted, StringComparison.OrdinalIgnoreCase)
            || entry.Payee.Contains(wanted, StringComparison.OrdinalIgnoreCase);
    }
}
