namespace Emptor.Server;

/// <summary>Describes a campaign's batches, for the API and the dashboard alike.</summary>
internal static class PayoutDescriptions
{
    /// <summary>Every batch, the oldest first, without warnings.</summary>
    public static PayoutDocument[] Payouts(this OpenedCampaign campaign)
    {
        var payouts = campaign.Store.Read(db => db.Payouts(campaign.Id));
        var fetches = campaign.Fetches();
        var repeats = campaign.RepeatsByBatch();
        return [.. payouts.Select(payout => Describe(campaign, payout, fetches[payout.Number]).WithBounced(repeats))];
    }

    /// <summary>One batch, without its warnings and what has bounced, which take more reading.</summary>
    public static PayoutDocument BriefPayout(this OpenedCampaign campaign, int number) =>
        Describe(campaign, campaign.RequirePayout(number), campaign.Fetches()[number]);

    /// <summary>One batch, with its warnings.</summary>
    public static PayoutDocument Payout(this OpenedCampaign campaign, int number) =>
        campaign.BriefPayout(number).WithBounced(campaign.RepeatsByBatch()) with
        {
            Warnings = campaign.PayoutWarnings(number),
        };

    /// <summary>One batch's warnings alone.</summary>
    public static PayoutWarning[] PayoutWarnings(this OpenedCampaign campaign, int number) =>
        Warnings(campaign, campaign.RequirePayout(number));

    /// <exception cref="RefusalException">There is no such batch.</exception>
    public static PayoutRow RequirePayout(this OpenedCampaign campaign, int number) =>
        campaign.Store.Read(db => db.FindPayout(campaign.Id, number))
        ?? throw new RefusalException(Refusal.NotFound, $"The campaign has no payout {number}.");

    private static ILookup<int, FetchRow> Fetches(this OpenedCampaign campaign) =>
        campaign.Store.Read(db => db.Fetches(campaign.Id)).ToLookup(fetch => fetch.Payout);

    /// <summary>Each repeat, by the batch whose payment bounced. Only those sellers' payments are read.</summary>
    private static ILookup<int?, PayoutItem> RepeatsByBatch(this OpenedCampaign campaign) =>
        campaign.Store.Read(db =>
        {
            var invites = db.Repeats(campaign.Id).Values.Select(repeat => repeat.Invite).Distinct();
            var payments = invites.SelectMany(invite => campaign.Live.Plan.Roster(db).Find(invite)?.Payments ?? []);
            return payments
                .Where(payment => payment.Item.Repeat is not null)
                .ToLookup(payment => payment.Payout, payment => payment.Item.Repeat!);
        });

    private static PayoutDocument WithBounced(this PayoutDocument payout, ILookup<int?, PayoutItem> repeats) =>
        repeats.Contains(payout.Id)
            ? payout with
            {
                Bounced = repeats[payout.Id].Total(repeat => repeat.Amount),
            }
            : payout;

    private static IEnumerable<PayoutFormat> Formats(OpenedCampaign campaign) =>
        Enum.GetValues<PayoutFormat>().Where(format => PayoutCsv.Takes(format, campaign.Settings.Currency.Code));

    private static PayoutDocument Describe(
        OpenedCampaign campaign,
        PayoutRow payout,
        IEnumerable<FetchRow> fetchedFiles
    )
    {
        int payments = campaign.CountLines(payout, PayoutFormat.Csv);
        int bonuses = campaign.CountLines(payout, PayoutFormat.Prolific);
        var byFormat = fetchedFiles.GroupBy(file => CampaignJson.Parse<PayoutFormat>(file.Format, "format"));
        PayoutFetch[] fetches = [.. byFormat.Select(files => Summarise(files, PartsOf(files.Key)))];
        var stateAtProlific = StateAtProlific(campaign, payout);
        var formats = stateAtProlific is null ? Formats(campaign) : [];
        return new PayoutDocument(
            payout.Number,
            payout.Created,
            campaign.Settings.Currency.Code,
            payout.Total,
            payout.Fees,
            payments,
            [.. formats.SelectMany(format => Files(campaign.Id, payout.Number, format, PartsOf(format)))],
            stateAtProlific ?? StateOf(payout, payments, fetches),
            fetches,
            BasePay: campaign.Settings.HasBasePay ? BasePayIn(campaign, payout) : null
        );

        int PartsOf(PayoutFormat format) =>
            PayoutCsv.Parts(format, format == PayoutFormat.Prolific ? bonuses : payments);
    }

    private static Money BasePayIn(OpenedCampaign campaign, PayoutRow payout)
    {
        var extras = payout.HasExtras ? campaign.Store.Read(db => db.ExtrasIn(campaign.Id, payout)) : [];
        return campaign.Settings.Terms.BasePay.Times(payout.BasePayments) + extras.Total(extra => extra.Item.BasePay);
    }

    private static IEnumerable<PayoutFile> Files(string campaign, int payout, PayoutFormat format, int parts)
    {
        string path = $"/v1/campaigns/{campaign}/payouts/{payout}/file?format={CampaignJson.Name(format)}";
        string split = format == PayoutFormat.Prolific && parts > 1 ? "&split=true" : "";
        return Enumerable.Range(1, parts).Select(part => new PayoutFile(format, part, $"{path}{split}&part={part}"));
    }

    private static PayoutFetch Summarise(IGrouping<PayoutFormat, FetchRow> files, int partsInAll)
    {
        var confirmed = files.Where(file => file.IsConfirmed).Select(file => file.Part).ToList();
        bool isComplete = confirmed.Contains(FetchRow.AllParts) || confirmed.Count == partsInAll;
        var parts = files.Select(file => file.Part).Where(part => part != FetchRow.AllParts).Order();
        return new PayoutFetch(files.Key, files.Min(file => file.At), isComplete, [.. parts]);
    }

    private static PayoutState? StateAtProlific(OpenedCampaign campaign, PayoutRow payout)
    {
        var transfers = campaign.Store.Read(db => db.TransfersOf(campaign.Id, payout.Number));
        if (transfers.Count == 0)
        {
            return null;
        }

        var paid = transfers.TotalPaid();
        bool isPaid = paid == payout.Total || paid == campaign.Items(payout).StillInBatch().Total(item => item.Amount);
        return isPaid && !campaign.Store.Read(db => db.AwaitsBonuses(campaign.Id, payout.Number))
            ? PayoutState.Paid
            : PayoutState.Paying;
    }

    private static PayoutState StateOf(PayoutRow payout, int payments, PayoutFetch[] fetches)
    {
        if (payments == 0)
        {
            return PayoutState.Empty;
        }

        if (fetches.Length > 0)
        {
            return fetches.Any(fetch => fetch.IsComplete) ? PayoutState.Fetched : PayoutState.PartlyFetched;
        }

        return payout.FetchesAreKnown ? PayoutState.Unfetched : PayoutState.Unknown;
    }

    private static PayoutWarning[] Warnings(OpenedCampaign campaign, PayoutRow payout)
    {
        var payees = campaign.Items(payout).StillInBatch().Select(item => item.Payee).ToList();
        List<PayoutWarning> warnings = [];
        foreach (var format in Formats(campaign))
        {
            var messages = Recipients.CheckPayout(format, campaign.Settings.Currency.Code, payees, payout.IsHandedOver);
            warnings.AddRange(messages.Select(message => new PayoutWarning(format, message)));
        }

        if (payout.BasePayments > 0 && Formats(campaign).Contains(PayoutFormat.Prolific))
        {
            warnings.Add(new PayoutWarning(PayoutFormat.Prolific, BasePayAtProlific(campaign.Settings, payout)));
        }

        return [.. warnings];
    }

    private static string BasePayAtProlific(CampaignSettings settings, PayoutRow payout) =>
        $"Its files hold the prices alone. The base pay of {settings.Currency.Show(settings.Terms.BasePay)} "
        + $"is the study's reward, paid when you approve the {Phrase.Count(payout.BasePayments, "seller")}. "
        + "The csv file lists them.";
}
