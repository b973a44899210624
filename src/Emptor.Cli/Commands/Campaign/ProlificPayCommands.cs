using Emptor.Server.Connectors.Prolific;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign prolific pay</c>.</summary>
internal sealed class ProlificPayCommand : OneCampaignCommand
{
    private readonly SumConfirmation _confirmation = new();
    private readonly Option<string> _batch = Single(
        "--batch",
        "N",
        "The batch. [default: the oldest that is still to be paid, or a new one of all that is unpaid]"
    );
    private readonly Option<bool> _evenIfFetched = Flag(
        "--even-if-fetched",
        "Say that nobody was paid from the batch's files."
    );

    public ProlificPayCommand(Terminal terminal)
        : base(terminal, "pay", "Show what is due and, once that is confirmed, approve submissions and pay bonuses.")
    {
        _confirmation.AddTo(this);
        this.AddOptions(_batch, _evenIfFetched);
    }

    public static string Describe(ProlificPayout payout)
    {
        var currency = Currency.Of(payout.Currency);
        string paid = $"Prolific has paid {currency.Show(payout.Paid)} of batch {payout.Batch}.";
        string accepted = payout.Awaited is { } awaited
            ? $" It has accepted {currency.Show(awaited)} more. Run this again in some minutes, to see that paid."
            : "";
        return $"{paid}{accepted} {(payout.IsDue ? Due(payout) : "Nothing more is due now.")}";
    }

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        if ((parsed.Count(_batch, int.MaxValue) ?? await ChooseBatchAsync(campaign)) is not { } batch)
        {
            Show(parsed, new { IsDue = false }, "Nothing is due through Prolific.");
            return;
        }

        string route = campaign.Route($"/prolific/payouts/{batch}");
        var payout = await campaign.Api.GetAsync<ProlificPayout>(route);
        Array.ForEach(payout.Notes, note => Terminal.Note(note));
        CheckCanPay(payout, campaign.Id, parsed.GetValue(_evenIfFetched));
        if (payout.IsDue)
        {
            var confirmed = _confirmation.Read(parsed, Terminal, Due(payout), payout.Total);
            payout = await PayAsync(campaign, route, new PayRequest(confirmed, parsed.GetValue(_evenIfFetched)));
        }

        Show(parsed, payout, Describe(payout));
    }

    private static string Due(ProlificPayout payout)
    {
        var currency = Currency.Of(payout.Currency);
        return $"Batch {payout.Batch} would now pay {currency.Show(payout.Total)}, besides Prolific's fee: "
            + $"{currency.Show(payout.Rewards)} for {Phrase.Count(payout.Approvals, "approval")}, "
            + $"and {currency.Show(payout.BonusTotal)} in bonuses to {Phrase.Count(payout.Bonuses, "seller")}.";
    }

    private static void CheckCanPay(ProlificPayout payout, string campaign, bool evenIfFetched)
    {
        if (payout.InDoubt is { } transfer)
        {
            string amount = Currency.Of(payout.Currency).Show(transfer.Amount);
            string cause = transfer.WasAccepted is true
                ? $"Prolific accepted bonuses of {amount}, and still does not show them. "
                : $"Prolific's answer to a payment of {amount} was lost, and it does not show it yet. ";
            throw new IOException(
                cause
                    + "Nothing more is paid meanwhile. Run this again in a few minutes. "
                    + $"If it is still missing after {transfer.SettlesAt:HH:mm} UTC, look up the submissions "
                    + $"{string.Join(", ", transfer.Submissions)} on Prolific, and say what you find with "
                    + $"'emptor campaign prolific resolve {campaign} "
                    + $"--batch {payout.Batch} --transfer {transfer.Transfer}'."
            );
        }

        if (payout is { IsDue: true, WasFetched: true } && !evenIfFetched)
        {
            throw new InputException(
                $"A file of batch {payout.Batch} has been fetched, so it may have been paid.",
                nameof(evenIfFetched)
            );
        }
    }

    private static async Task<ProlificPayout> PayAsync(CampaignClient campaign, string route, PayRequest request)
    {
        try
        {
            return await campaign.Api.PostAsync<ProlificPayout>($"{route}/pay", request);
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message} Run the command again: it finds out, and pays nothing twice.");
        }
    }

    /// <summary>A batch that only waits for unfinished submissions does not hold up those after it.</summary>
    private async Task<int?> ChooseBatchAsync(CampaignClient campaign)
    {
        // A campaign without a study should be refused before a batch is made.
        await campaign.Api.GetAsync<StudyDocument>(campaign.Route("/prolific"));
        var batches = await campaign.PayoutsAsync();
        foreach (var fetched in batches.Where(batch => batch.State is PayoutState.Fetched or PayoutState.PartlyFetched))
        {
            Terminal.Note(
                $"Batch {fetched.Id} was fetched as a file, and is left alone. If nobody was paid from it, "
                    + $"add --batch {fetched.Id} --even-if-fetched."
            );
        }

        var unfinished = batches.Where(batch => batch.State is PayoutState.Unfetched or PayoutState.Paying).ToList();
        foreach (var batch in unfinished)
        {
            var payout = await campaign.Api.GetAsync<ProlificPayout>(campaign.Route($"/prolific/payouts/{batch.Id}"));
            if (payout.IsDue || payout.InDoubt is not null)
            {
                return batch.Id;
            }
        }

        if ((await campaign.StatusAsync()).Unpaid == Money.Zero)
        {
            return unfinished.FirstOrDefault()?.Id;
        }

        var made = await campaign.Api.PostAsync<PayoutDocument>(campaign.Route("/payouts"), null, Keys.NewSalt());
        Terminal.Note($"All that was unpaid is now in batch {made.Id}, and can no longer be voided.");
        return made.Id;
    }
}

/// <summary><c>emptor campaign prolific resolve</c>.</summary>
internal sealed class ResolveTransferCommand : OneCampaignCommand
{
    private readonly Option<string> _batch = Required("--batch", "N", "The batch that 'pay' named.");
    private readonly Option<string> _transfer = Required("--transfer", "N", "The transfer that it named.");
    private readonly Option<string> _outcome = Required(
        "--outcome",
        "WHAT",
        "paid or not-paid, as Prolific's own pages show."
    );

    public ResolveTransferCommand(Terminal terminal)
        : base(terminal, "resolve", "Say whether a payment that Prolific does not show was made. It pays nothing.") =>
        this.AddOptions(_batch, _transfer, _outcome);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        bool paid = Choice(parsed.GetRequiredValue(_outcome), _outcome, ("paid", true), ("not-paid", false));
        var request = new ResolveRequest(parsed.Count(_transfer, int.MaxValue) ?? 0, paid);
        string route = campaign.Route($"/prolific/payouts/{parsed.Count(_batch, int.MaxValue)}/resolve");
        var payout = await campaign.Api.PostAsync<ProlificPayout>(route, request);
        if (payout.InDoubt is { } transfer)
        {
            throw new InputException($"The transfer that is in doubt is number {transfer.Transfer}.", "transfer");
        }

        Show(parsed, payout, ProlificPayCommand.Describe(payout));
    }
}
