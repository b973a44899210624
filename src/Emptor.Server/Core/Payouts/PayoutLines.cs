namespace Emptor.Server;

/// <summary>Turns a batch's payments into the lines of its files.</summary>
internal static class PayoutLines
{
    public static List<PayoutItem> Items(this OpenedCampaign campaign, PayoutRow payout) =>
        campaign.ReadRoster(roster => roster.PaymentsIn(payout));

    /// <summary>
    /// The payments that a format lists. Those that have bounced keep their places, so that no part of a file shifts.
    /// </summary>
    public static List<PayoutItem> In(this List<PayoutItem> items, PayoutFormat format)
    {
        if (format != PayoutFormat.Prolific)
        {
            return items;
        }

        // Prolific pays the base pay itself, as the study's reward. Its file has one bonus for each participant.
        var bySeller = items.Where(item => item.Price > Money.Zero).GroupBy(item => item.Invite);
        return [.. bySeller.Select(AsOneBonus)];

        static PayoutItem AsOneBonus(IEnumerable<PayoutItem> same) =>
            same.First() with
            {
                BasePay = Money.Zero,
                Price = same.Total(item => item.WithoutBounced().Price),
                Repeat = null,
            };
    }

    /// <summary>The payments without whatever has bounced, and so is in a later batch.</summary>
    public static IEnumerable<PayoutItem> StillInBatch(this IEnumerable<PayoutItem> items) =>
        items.Select(item => item.WithoutBounced()).Where(item => item.Amount > Money.Zero);

    /// <summary>The number of payments that a format lists, usually without reading them.</summary>
    public static int CountLines(this OpenedCampaign campaign, PayoutRow payout, PayoutFormat format)
    {
        if (payout.HasExtras)
        {
            return campaign.Items(payout).In(format).Count;
        }

        bool listsEveryAnswer = campaign.Settings.HasBasePay && format != PayoutFormat.Prolific;
        return listsEveryAnswer ? payout.BasePayments : campaign.ReadRoster(roster => roster.CountPricesIn(payout));
    }

    public static PaymentLine ToLine(this OpenedCampaign campaign, PayoutItem item)
    {
        var currency = campaign.Settings.Currency;
        return new PaymentLine(
            item.Payee,
            currency.Plain(item.Amount),
            currency.Plain(item.Fee),
            currency.Code,
            Reference: $"{campaign.Id}-{item.Reference}"
        )
        {
            Parts = campaign.Settings.HasBasePay ? (currency.Plain(item.BasePay), currency.Plain(item.Price)) : null,
        };
    }
}
