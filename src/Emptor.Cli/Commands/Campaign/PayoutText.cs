using Emptor.Files.Tables;
using Emptor.Reports;

namespace Emptor.Cli.Commands.Campaign;

/// <summary>What <c>emptor campaign payout</c> says about batches.</summary>
internal static class PayoutText
{
    public static TextTable Table(IEnumerable<PayoutDocument> payouts) =>
        new(["Batch", "Made (UTC)", "Fetched", "Payments", "Total"], payouts.Select(Row), TextColumns: 3);

    /// <summary>The line above a batch's files, given the batch as it was before they were fetched.</summary>
    public static string Heading(PayoutDocument payout, bool isNew)
    {
        const string PayOnce = "Pay it once, in one format:";
        if (isNew)
        {
            return $"Batch {payout.Id} pays {Payments(payout)}. {PayOnce}";
        }

        string made = $"made {Time(payout.Created)} UTC";
        if (payout.State == PayoutState.Unfetched)
        {
            return $"Batch {payout.Id}, {made}, was never fetched. It pays {Payments(payout)}. {PayOnce}";
        }

        string fetched = payout.Fetches is [_, ..] fetches ? $" It was fetched {Formats(fetches)}." : "";
        return $"This is a copy of batch {payout.Id}, {made}: {Payments(payout)}.{fetched} "
            + "Never pay it twice, even in another format:";
    }

    /// <summary>A note on each batch whose sellers may still be waiting.</summary>
    public static IEnumerable<Notice> Reminders(IEnumerable<PayoutDocument> payouts)
    {
        foreach (var payout in payouts)
        {
            string? caveat = payout.State switch
            {
                PayoutState.Unfetched => "It has never been fetched.",
                PayoutState.PartlyFetched => "Its download was not finished, so check what you have paid.",
                PayoutState.Unknown or null when payout.Payments > 0 =>
                    "It is from before fetches were recorded, so it is not known whether you have it.",
                _ => null,
            };
            if (caveat is not null)
            {
                yield return new Notice(
                    $"Batch {payout.Id} pays {Payments(payout)}. {caveat} --batch {payout.Id} saves it."
                );
            }
        }
    }

    private static string[] Row(PayoutDocument payout)
    {
        string fetched = payout switch
        {
            { State: PayoutState.Empty } => "nobody to pay",
            { State: PayoutState.Paying } => "partly paid through Prolific",
            { State: PayoutState.Paid } => "paid through Prolific",
            { Fetches: [_, ..] fetches } => Formats(fetches),
            { State: PayoutState.Unfetched } => "not yet",
            _ => "not recorded",
        };
        return
        [
            Phrase.Count(payout.Id),
            Time(payout.Created),
            fetched + Bounced(payout),
            Phrase.Count(payout.Payments),
            Total(payout),
        ];
    }

    private static string Formats(PayoutFetch[] fetches) => string.Join(" and ", fetches.Select(Describe));

    private static string Describe(PayoutFetch fetch) =>
        $"as {CampaignJson.Name(fetch.Format)}{fetch.Extent()} on {Time(fetch.At)}";

    private static string Payments(PayoutDocument payout) =>
        $"{Total(payout)} in {Phrase.Count(payout.Payments, "payment")}"
        + (payout.BasePay is { } basePay ? $", of which {Currency.Of(payout.Currency).Show(basePay)} is base pay" : "")
        + Bounced(payout);

    private static string Bounced(PayoutDocument payout) =>
        payout.Bounced is { } bounced ? $", less {Currency.Of(payout.Currency).Show(bounced)} that bounced" : "";

    private static string Total(PayoutDocument payout) => Currency.Of(payout.Currency).Show(payout.Total);

    private static string Time(DateTime time) => $"{time:yyyy-MM-dd HH:mm}";
}
