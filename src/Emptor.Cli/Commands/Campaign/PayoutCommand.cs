using Emptor.Files.Output;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign payout</c>.</summary>
internal sealed class PayoutCommand : OneCampaignCommand
{
    private readonly Option<string> _format = OptionText.Single(
        "--format",
        "FORMAT",
        "csv, prolific or paypal. [default: csv]"
    );
    private readonly Option<string> _decimal = OptionText.Single(
        "--decimal",
        "MARK",
        "In PayPal's files: point, or comma if your country writes one. [default: point]"
    );

    private readonly Option<string> _out = OptionText.Single(
        "--out",
        "DIR",
        "Where to save the files. [default: here]"
    );
    private readonly Option<string> _key = OptionText.Single(
        "--idempotency-key",
        "TEXT",
        "Makes a repeated command get its first batch again."
    );
    private readonly Option<string> _batch = OptionText.Single(
        "--batch",
        "N",
        "Save an earlier batch again, and make no new one."
    );
    private readonly Option<bool> _list = OptionText.Flag("--list", "List the batches, and make no new one.");

    public PayoutCommand(Terminal terminal)
        : base(
            terminal,
            "payout",
            "Take all that is unpaid into one batch. Save its files, and those of any batch that was never fetched."
        ) => this.AddOptions(_format, _decimal, _out, _key, _batch, _list);

    protected override Task RunAsync(ParseResult parsed, CampaignClient campaign) =>
        parsed.GetValue(_list) ? ShowBatchesAsync(parsed, campaign) : PayOutAsync(parsed, campaign);

    /// <summary>The batches that this run saves, the oldest first.</summary>
    /// <param name="earlier">Its batches before this run.</param>
    /// <param name="makesNew">Whether to ask for a new one.</param>
    private static async Task<List<PayoutDocument>> UnfetchedAndNewAsync(
        CampaignClient campaign,
        PayoutDocument[] earlier,
        bool makesNew
    )
    {
        // A batch that was partly fetched may have been partly paid, so it is never handed out unasked.
        List<PayoutDocument> batches = [];
        foreach (var unfetched in earlier.Where(payout => payout.State == PayoutState.Unfetched))
        {
            batches.Add(await campaign.PayoutAsync(unfetched.Id));
        }

        if (makesNew)
        {
            // A request can be sent twice on its way, and should still make one batch.
            batches.Add(await MakeBatchAsync(campaign, idempotencyKey: Keys.NewSalt()));
        }

        return batches;
    }

    private static async Task<PayoutDocument> MakeBatchAsync(CampaignClient campaign, string idempotencyKey)
    {
        try
        {
            return await campaign.Api.PostAsync<PayoutDocument>(campaign.Route("/payouts"), null, idempotencyKey);
        }
        catch (IOException error)
        {
            throw new IOException($"{error.Message} If the batch was made, the same command leads to it.");
        }
    }

    private async Task ShowBatchesAsync(ParseResult parsed, CampaignClient campaign)
    {
        var list = new PayoutList(await campaign.PayoutsAsync());
        Show(parsed, list, _ => Terminal.Write(PayoutText.Table(list.Payouts)));
    }

    private async Task PayOutAsync(ParseResult parsed, CampaignClient campaign)
    {
        var format = parsed.Choice<PayoutFormat>(_format) ?? PayoutFormat.Csv;
        var saver = new PayoutSaver(campaign, format, folder: parsed.GetValue(_out) ?? ".")
        {
            HasDecimalComma = PayoutCsv.HasDecimalComma(format, parsed.GetValue(_decimal)),
        };
        int? number = parsed.Count(_batch, int.MaxValue);
        string? key = parsed.GetValue(_key);

        // All that can be wrong here is found before a batch is made.
        var status = await campaign.StatusAsync();
        var earlier = await campaign.PayoutsAsync();
        PayoutCsv.Check(format, status.Currency);
        bool hasUnpaid = status.Unpaid > Money.Zero;
        bool hasUnfetched = earlier.Any(payout => payout.State == PayoutState.Unfetched);
        if (number is not null || key is not null || hasUnpaid || hasUnfetched)
        {
            saver.CheckWritable();
        }

        var batches = (number, key) switch
        {
            ({ } wanted, _) => [await campaign.PayoutAsync(wanted)],
            (null, { } given) => [await MakeBatchAsync(campaign, given)],
            _ => await UnfetchedAndNewAsync(campaign, earlier, makesNew: hasUnpaid),
        };
        List<SavedBatch> saved = [];
        List<string> lines = batches.Count == 0 ? ["Nothing is unpaid. --list shows the earlier batches."] : [];
        foreach (var payout in batches)
        {
            saved.Add(await saver.SaveAsync(payout, mustBeFirst: number is null && key is null));
            lines.Add(PayoutText.Heading(payout, isNew: payout.Id > earlier.Length));
            lines.AddRange(saved[^1].Files);
        }

        // A batch is confirmed only once it has been shown. After any failure before that, the next run names it.
        Show(parsed, Saved.Of(saved), _ => WriteLines(lines));
        await Terminal.Output.FlushAsync();
        foreach (var payout in batches)
        {
            Terminal.NotifyAll(await saver.ConfirmAsync(payout));
        }

        var others = earlier.ExceptBy(batches.Select(payout => payout.Id), payout => payout.Id);
        Terminal.NotifyAll(PayoutText.Reminders(others));
    }

    /// <summary>What a run saved: the last batch's number, the sum and the files of all, and then each batch.</summary>
    private sealed record Saved(int? Id, Money Total, List<string> Files, List<SavedBatch> Batches)
    {
        public static Saved Of(List<SavedBatch> batches) =>
            new(
                batches.LastOrDefault()?.Id,
                batches.Total(batch => batch.Total),
                [.. batches.SelectMany(batch => batch.Files)],
                batches
            );
    }
}
