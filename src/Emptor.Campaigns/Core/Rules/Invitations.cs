namespace Emptor.Campaigns;

/// <summary>
/// Gives out tokens and keys. One participant has one invite, and so one price, however many tokens open it.
/// </summary>
internal sealed class Invitations(Campaign campaign)
{
    private string Participant => campaign.Settings.File.Participant();

    /// <summary>A token for each participant, in order.</summary>
    /// <param name="participants">The operator's references, such as ids or e-mail addresses.</param>
    /// <param name="isShared">
    /// Whether the tokens go to whoever names the participants, and not through the operator.
    /// </param>
    /// <param name="tier">Their tier. Without it newcomers get the usual one, and others keep theirs.</param>
    public string[] Invite(IReadOnlyList<string> participants, bool isShared = false, string? tier = null)
    {
        CheckReferences(participants);
        string[] identities = [.. participants.Select(ParticipantReference.Identity)];
        string[] distinct = [.. identities.Distinct()];
        var known = campaign.Db.FindInvites(campaign.Id, distinct).ToDictionary(invite => invite.Identity);
        int newcomers = distinct.Length - known.Count;
        if (newcomers > 0)
        {
            campaign.RefuseIfClosed();
        }

        CheckLimits(newcomers, known.Values);

        if (distinct.Length > 1)
        {
            RefuseRevoked(participants.Where((_, i) => known.GetValueOrDefault(identities[i]) is { IsRevoked: true }));
        }

        string? storedTier = campaign.PlaceInTier(newcomers, known.Values, tier);
        var tokens = IssueTokens(participants.Zip(identities), known, isShared, storedTier);
        if (newcomers > 0)
        {
            campaign.Append(new Invited(newcomers, storedTier));
        }

        return Array.ConvertAll(identities, identity => tokens[identity]);
    }

    /// <summary>
    /// Whether these are one participant, whose links are revoked. Among others they would be refused.
    /// </summary>
    public bool WouldLiftRevocation(IReadOnlyList<string> participants)
    {
        CheckReferences(participants);
        return participants.Select(ParticipantReference.Identity).Distinct().ToArray() is [_] identities
            && campaign.Db.FindInvites(campaign.Id, identities) is [{ IsRevoked: true }];
    }

    /// <summary>A token for someone who comes by the shared link.</summary>
    /// <param name="participant">The id in the link.</param>
    /// <param name="onlyKnown">Whether to refuse a participant who has no invite yet.</param>
    /// <param name="isVerified">Whether the platform has vouched for them, so that the id is not all they know.</param>
    /// <param name="earlierToken">One that their browser has kept. They get it back if it is still theirs.</param>
    public string Join(string participant, bool onlyKnown, bool isVerified, string? earlierToken = null)
    {
        var known = campaign
            .Db.FindInvites(campaign.Id, [ParticipantReference.Identity(participant)])
            .SingleOrDefault();
        if (known is null && onlyKnown)
        {
            throw new RefusalException(Refusal.NotFound, "That id has not been invited to this campaign.");
        }

        if (known is { IsRevoked: true })
        {
            throw new RefusalException(Refusal.Forbidden, "The invitation for that id has been withdrawn.");
        }

        if (earlierToken is not null && known is not null && Opens(earlierToken, known.Number))
        {
            return earlierToken;
        }

        return Invite([participant], isShared: !isVerified)[0];
    }

    /// <summary>A read-only key for this campaign. The one before it stops working.</summary>
    public string ReplaceBuyerKey()
    {
        string key = KeySigner.Of(campaign.Db).NewKey("buyer");
        campaign.Db.RemoveBuyerKey(campaign.Id);
        campaign.Db.AddKey(key, new KeyRow(campaign.Id, Invite: null));
        return key;
    }

    private bool Opens(string token, int invite) =>
        campaign.Db.FindKey(Keys.Hash(token)) is { } owner && (owner.Campaign, owner.Invite) == (campaign.Id, invite);

    private void CheckReferences(IReadOnlyList<string> participants)
    {
        if (participants.Count is 0 or > CampaignLimits.ParticipantsAtOnce)
        {
            throw new InputException(
                $"'sellers' must list from 1 to {Phrase.Count(CampaignLimits.ParticipantsAtOnce, Participant)}, "
                    + $"not {Phrase.Count(participants.Count)}.",
                "sellers"
            );
        }

        for (int i = 0; i < participants.Count; i++)
        {
            if (!ParticipantReference.IsValid(participants[i]))
            {
                throw new InputException(
                    $"'sellers[{i}]' must be one line of 1 to {CampaignLimits.ParticipantLength} characters.",
                    $"sellers[{i}]"
                );
            }
        }
    }

    /// <summary>An invite undoes a revocation, which must not happen just because an old list is used again.</summary>
    private void RefuseRevoked(IEnumerable<string> revoked)
    {
        if (revoked.ToList() is [_, ..] named)
        {
            throw new InputException(
                $"Nobody was invited, because you have revoked the links of {Phrase.List(named)}. "
                    + $"Take them off the list. To let one of them back in, invite that {Participant} alone.",
                "sellers"
            );
        }
    }

    private void CheckLimits(int newcomers, IEnumerable<InviteRow> known)
    {
        bool tooManyParticipants = newcomers > CampaignLimits.Participants - campaign.Totals.Invites;
        bool tooManyTokens = known.Any(invite => invite.Tokens >= CampaignLimits.TokensPerInvite);
        if (tooManyParticipants || tooManyTokens)
        {
            throw new InputException(
                $"The limit is {Phrase.Count(CampaignLimits.Participants, Participant)} in a campaign, "
                    + $"and {Phrase.Count(CampaignLimits.TokensPerInvite)} invites for one.",
                "sellers"
            );
        }
    }

    /// <summary>Stores a new token for each identity, and a new invite for each that is not known.</summary>
    /// <returns>The tokens by identity.</returns>
    private Dictionary<string, string> IssueTokens(
        IEnumerable<(string Reference, string Identity)> participants,
        Dictionary<string, InviteRow> known,
        bool isShared,
        string? tier
    )
    {
        Dictionary<string, string> tokens = [];
        var signer = KeySigner.Of(campaign.Db);
        int lastInvite = campaign.Totals.Invites;
        foreach (var (reference, identity) in participants.DistinctBy(participant => participant.Identity))
        {
            if (known.TryGetValue(identity, out var invite))
            {
                campaign.Db.CountToken(campaign.Id, invite.Number);
            }
            else
            {
                lastInvite++;
                invite = new InviteRow(lastInvite, identity, Tokens: 1) { Tier = tier };
                campaign.Db.AddInvite(campaign.Id, invite, reference.Trim());
            }

            string token = signer.NewKey("seller");
            campaign.Db.AddKey(token, new KeyRow(campaign.Id, invite.Number) { IsShared = isShared });
            tokens[identity] = token;
        }

        return tokens;
    }
}
