namespace Emptor.Server;

/// <summary>A request for one file of a batch. To get it is to hand the batch over for payment.</summary>
/// <param name="Payout">The batch's number.</param>
/// <param name="Format">The file's layout.</param>
/// <param name="Part">Its number among the files of that format, from 1.</param>
internal sealed record FileFetch(int Payout, PayoutFormat Format, int Part)
{
    /// <summary>
    /// Programs written for release 1.0.0 fetch one file for Prolific, and would leave the other parts unpaid.
    /// </summary>
    public bool IsSplit { get; init; }

    /// <summary>Whether the client will say when it has saved the file.</summary>
    public bool AwaitsConfirmation { get; init; }

    /// <summary>Whether to refuse a batch of which any file has been fetched.</summary>
    public bool MustBeFirst { get; init; }

    public string? DecimalMark { get; init; }

    public async Task<Download> HandOverAsync(OpenedCampaign campaign)
    {
        var batch = campaign.RequirePayout(Payout);
        string currency = campaign.Settings.Currency.Code;
        PayoutCsv.Check(Format, currency);
        bool hasCommas = PayoutCsv.HasDecimalComma(Format, DecimalMark);
        bool isOneFile = Format == PayoutFormat.Prolific && !IsSplit;
        int parts = isOneFile ? 1 : PayoutCsv.Parts(Format, campaign.CountLines(batch, Format));
        if (Part < 1 || Part > parts)
        {
            throw new RefusalException(Refusal.NotFound, $"That file has {Phrase.Count(parts, "part")}.");
        }

        // Recorded first, so that no batch that may have been paid is ever called unfetched.
        await campaign.Live.ChangeAsync(rules => Record(rules, parts == 1 ? FetchRow.AllParts : Part));

        // Only the fetch has fixed the payees, so the batch is read again.
        var items = campaign.Items(campaign.RequirePayout(Payout)).In(Format);
        var itemsOfFile = parts == 1 ? items : PayoutCsv.Part(items, Format, Part);
        var lines = itemsOfFile.StillInBatch().Select(campaign.ToLine);
        var rows = hasCommas ? lines.Select(line => line with { Amount = line.Amount.Replace('.', ',') }) : lines;
        string fileName = PayoutCsv.FileName(campaign.Id, Payout, currency, Format, Part, parts);
        string title = campaign.CurrentWording.Name;
        bool hasBasePay = campaign.Settings.HasBasePay;
        return Download.Text(fileName, Download.Csv, output =>
            PayoutCsv.Write(output, Format, rows, title, hasBasePay)
        );
    }

    private void Record(Campaign campaign, int part)
    {
        var batch = campaign.Db.FindPayout(campaign.Id, Payout);
        string format = CampaignJson.Name(Format);
        var fetch = new FetchRow(Payout, format, part, campaign.EventTime, IsConfirmed: !AwaitsConfirmation);
        campaign.Payouts.RecordFetch(fetch, MustBeFirst);

        // After an earlier file, someone may have been paid by another way, and must not be paid again.
        if (Format == PayoutFormat.Paypal && batch is { IsHandedOver: false })
        {
            var toPhones = campaign.Roster.PaymentsIn(batch).Where(item => Recipients.IsPhoneNumber(item.Payee));
            var invites = toPhones.Select(item => item.Invite).Distinct();
            var sellers = invites.Select(campaign.Roster.Find).OfType<RosterEntry>().ToList();
            sellers.ForEach(seller => campaign.Bounces.Bounce(seller, Payout, format));
        }
    }
}
