using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>Gives out tokens and keys. One seller has one invite, and so one draw, however many tokens open it.</summary>
internal static class Inviting
{
    /// <summary>A token for each seller, in order.</summary>
    /// <param name="campaign">The campaign.</param>
    /// <param name="sellers">The operator's references, such as ids or e-mail addresses.</param>
    /// <param name="onlyKnown">Whether to refuse a seller who has no invite yet.</param>
    public static string[] Invite(this Campaign campaign, IReadOnlyList<string> sellers, bool onlyKnown = false)
    {
        Check(sellers);
        string[] identities = [.. sellers.Select(SellerReference.Identity)];
        var known = campaign.Db.FindInvites(campaign.Id, identities.Distinct()).ToDictionary(invite => invite.Identity);
        int newcomers = identities.Distinct().Count() - known.Count,
            last = campaign.Totals.Invites;
        if (newcomers > 0 && onlyKnown)
        {
            throw new RefusalException(Refusal.NotFound, "That id has not been invited to this campaign.");
        }

        if (newcomers > 0)
        {
            campaign.RefuseIfClosed();
        }

        if (
            newcomers > CampaignLimits.Sellers - last
            || known.Values.Any(invite => invite.Tokens >= CampaignLimits.TokensPerInvite)
        )
        {
            throw new InputException(
                $"The limit is {Wording.Count(CampaignLimits.Sellers)} sellers in a campaign, and {Wording.Count(CampaignLimits.TokensPerInvite)} invites for one.",
                "sellers"
            );
        }

        Dictionary<string, string> tokens = [];
        foreach (var (seller, identity) in sellers.Zip(identities).DistinctBy(pair => pair.Second))
        {
            if (known.TryGetValue(identity, out var invite))
            {
                campaign.Db.CountToken(campaign.Id, invite.Number);
            }
            else
            {
                campaign.Db.AddInvite(campaign.Id, invite = new InviteRow(++last, identity, Tokens: 1), seller.Trim());
            }

            campaign.Db.AddKey(tokens[identity] = Keys.New("seller"), new KeyRow(campaign.Id, invite.Number));
        }

        if (newcomers > 0)
        {
            campaign.Append(new Invited(newcomers));
        }

        return Array.ConvertAll(identities, identity => tokens[identity]);
    }

    /// <summary>A read-only key for this campaign. The one before it stops working.</summary>
    public static string ReplaceBuyerKey(this Campaign campaign)
    {
        string key = Keys.New("buyer");
        campaign.Db.RemoveBuyerKey(campaign.Id);
        campaign.Db.AddKey(key, new KeyRow(campaign.Id, null));
        return key;
    }

    private static void Check(IReadOnlyList<string> sellers)
    {
        if (sellers.Count is 0 or > CampaignLimits.SellersAtOnce)
        {
            throw new InputException(
                $"'sellers' must list from 1 to {Wording.Count(CampaignLimits.SellersAtOnce)} sellers, not {Wording.Count(sellers.Count)}.",
                "sellers"
            );
        }

        foreach (var (index, _) in sellers.Index().Where(seller => !SellerReference.IsValid(seller.Item)))
        {
            throw new InputException(
                $"'sellers[{index}]' must be one line of 1 to {CampaignLimits.SellerLength} characters.",
                $"sellers[{index}]"
            );
        }
    }
}
