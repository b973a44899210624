using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>
/// Gives out tokens and keys. One seller has one invite, and so one draw, however many tokens open it.
/// </summary>
internal static class Inviting
{
    /// <summary>A token for each seller, in order.</summary>
    /// <param name="campaign">The campaign.</param>
    /// <param name="sellers">The operator's references, such as ids or e-mail addresses.</param>
    /// <param name="isShared">Whether the tokens go to whoever names the sellers, and not through the operator.</param>
    public static string[] Invite(this Campaign campaign, IReadOnlyList<string> sellers, bool isShared = false)
    {
        CheckReferences(sellers);
        string[] identities = [.. sellers.Select(SellerReference.Identity)];
        string[] distinct = [.. identities.Distinct()];
        var known = campaign.Db.FindInvites(campaign.Id, distinct).ToDictionary(invite => invite.Identity);
        int newcomers = distinct.Length - known.Count;
        if (newcomers > 0)
        {
            campaign.RefuseIfClosed();
        }

        campaign.CheckLimits(newcomers, known.Values);
        campaign.CheckLimitOnWorkers(newcomers);
        if (distinct.Length > 1)
        {
            RefuseRevoked(sellers.Where((_, i) => known.GetValueOrDefault(identities[i]) is { IsRevoked: true }));
        }

        var tokens = campaign.IssueTokens(sellers.Zip(identities), known, isShared);
        if (newcomers > 0)
        {
            campaign.Append(new Invited(newcomers));
        }

        return Array.ConvertAll(identities, identity => tokens[identity]);
    }

    /// <summary>A token for someone who comes by the shared link.</summary>
    /// <param name="campaign">The campaign.</param>
    /// <param name="seller">The id in the link.</param>
    /// <param name="onlyKnown">Whether to refuse a seller who has no invite yet.</param>
    /// <param name="isVerified">Whether the platform has vouched for them, so that the id is not all they know.</param>
    public static string Join(this Campaign campaign, string seller, bool onlyKnown, bool isVerified)
    {
        var known = campaign.Db.FindInvites(campaign.Id, [SellerReference.Identity(seller)]).SingleOrDefault();
        if (known is null && onlyKnown)
        {
            throw new RefusalException(Refusal.NotFound, "That id has not been invited to this campaign.");
        }

        if (known is { IsRevoked: true })
        {
            throw new RefusalException(Refusal.Forbidden, "The invitation for that id has been withdrawn.");
        }

        return campaign.Invite([seller], isShared: !isVerified)[0];
    }

    /// <summary>A read-only key for this campaign. The one before it stops working.</summary>
    public static string ReplaceBuyerKey(this Campaign campaign)
    {
        string key = KeySigner.Of(campaign.Db).NewKey("buyer");
        campaign.Db.RemoveBuyerKey(campaign.Id);
        campaign.Db.AddKey(key, new KeyRow(campaign.Id, Invite: null));
        return key;
    }

    private static void CheckReferences(IReadOnlyList<string> sellers)
    {
        if (sellers.Count is 0 or > CampaignLimits.SellersAtOnce)
        {
            throw new InputException(
                $"'sellers' must list from 1 to {Phrase.Count(CampaignLimits.SellersAtOnce)} sellers, "
                    + $"not {Phrase.Count(sellers.Count)}.",
                "sellers"
            );
        }

        for (int i = 0; i < sellers.Count; i++)
        {
            if (!SellerReference.IsValid(sellers[i]))
            {
                throw new InputException(
                    $"'sellers[{i}]' must be one line of 1 to {CampaignLimits.SellerLength} characters.",
                    $"sellers[{i}]"
                );
            }
        }
    }

    /// <summary>An invite undoes a revocation, which must not happen just because an old list is used again.</summary>
    private static void RefuseRevoked(IEnumerable<string> revoked)
    {
        if (revoked.ToList() is [_, ..] named)
        {
            throw new InputException(
                $"Nobody was invited, because you have revoked the links of {Phrase.List(named)}. "
                    + "Take them off the list. To let one of them back in, invite that seller alone.",
                "sellers"
            );
        }
    }

    private static void CheckLimits(this Campaign campaign, int newcomers, IEnumerable<InviteRow> known)
    {
        bool tooManySellers = newcomers > CampaignLimits.Sellers - campaign.Totals.Invites;
        bool tooManyTokens = known.Any(invite => invite.Tokens >= CampaignLimits.TokensPerInvite);
        if (tooManySellers || tooManyTokens)
        {
            throw new InputException(
                $"The limit is {Phrase.Count(CampaignLimits.Sellers)} sellers in a campaign, "
                    + $"and {Phrase.Count(CampaignLimits.TokensPerInvite)} invites for one.",
                "sellers"
            );
        }
    }

    /// <summary>Each worker has a confusion matrix, so many classes leave room for fewer workers.</summary>
    private static void CheckLimitOnWorkers(this Campaign campaign, int newcomers)
    {
        int classes = campaign.Settings.Schema.Target.Classes.Count;
        int workers = campaign.Totals.Invites + newcomers;
        if (campaign.Settings.BuysLabels && newcomers > 0 && workers > Limits.WorkersFor(classes))
        {
            throw new InputException(
                $"Nobody was invited, because 'sellers' would make {Phrase.Count(workers)} workers, "
                    + $"and with {classes} classes the limit is {Phrase.Count(Limits.WorkersFor(classes))}.",
                "sellers"
            );
        }
    }

    /// <summary>Stores a new token for each identity, and a new invite for each that is not known.</summary>
    /// <returns>The tokens by identity.</returns>
    private static Dictionary<string, string> IssueTokens(
        this Campaign campaign,
        IEnumerable<(string Reference, string Identity)> sellers,
        Dictionary<string, InviteRow> known,
        bool isShared
    )
    {
        Dictionary<string, string> tokens = [];
        var signer = KeySigner.Of(campaign.Db);
        int lastInvite = campaign.Totals.Invites;
        foreach (var (reference, identity) in sellers.DistinctBy(seller => seller.Identity))
        {
            if (known.TryGetValue(identity, out var invite))
            {
                campaign.Db.CountToken(campaign.Id, invite.Number);
            }
            else
            {
                lastInvite++;
                invite = new InviteRow(lastInvite, identity, Tokens: 1);
                campaign.Db.AddInvite(campaign.Id, invite, reference.Trim());
            }

            string token = signer.NewKey("seller");
            campaign.Db.AddKey(token, new KeyRow(campaign.Id, invite.Number) { IsShared = isShared });
            tokens[identity] = token;
        }

        return tokens;
    }
}
