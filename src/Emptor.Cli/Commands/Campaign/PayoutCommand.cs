using System.CommandLine;
using Emptor.Campaigns.Settings;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Output;
using Emptor.Pricing;
using Emptor.Reports;
using Emptor.Server.Payouts;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign payout</c>.</summary>
internal sealed class PayoutCommand : OneCampaignCommand
{
    private readonly Option<string> _format = OptionText.Single(
        "--format",
        "FORMAT",
        "csv, prolific or paypal. [default: csv]"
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
        : base(terminal, "payout", "Take all that is unpaid into one batch, and save its payment files.") =>
        this.AddOptions(_format, _out, _key, _batch, _list);

    protected override Task RunAsync(ParseResult parsed, CampaignClient campaign) =>
        parsed.GetValue(_list) ? ShowBatchesAsync(parsed, campaign) : PayOutAsync(parsed, campaign);

    private async Task ShowBatchesAsync(ParseResult parsed, CampaignClient campaign)
    {
        var list = await ListAsync(campaign);
        string[] headings = ["Batch", "Made (UTC)", "Payments", "Total"];
        var table = new TextTable(headings, list.Payouts.Select(Row), TextColumns: 2);
        Show(parsed, list, _ => Terminal.Write(table));
    }

    private async Task PayOutAsync(ParseResult parsed, CampaignClient campaign)
    {
        var format = parsed.Choice<PayoutFormat>(_format) ?? PayoutFormat.Csv;
        string folder = parsed.GetValue(_out) ?? ".";
        int? batch = parsed.Count(_batch, int.MaxValue);
        string? key = parsed.GetValue(_key);

        // All that can be wrong here is found before the batch is made.
        var status = await campaign.StatusAsync();
        PayoutCsv.Check(format, status.Currency);
        if (batch is null && key is null && status.Unpaid == Money.Zero)
        {
            var nothing = new Saved(Id: null, Money.Zero, Files: []);
            Show(parsed, nothing, "Nothing is unpaid. --list shows the earlier batches.");
            return;
        }

        CheckWritable(folder, campaign.Id);

        var (payout, isNew) = await ObtainAsync(campaign, batch, key);
        var files = await SaveAsync(campaign, payout, format, folder);
        Show(parsed, new Saved(payout.Id, payout.Total, files), _ => WriteLines([Describe(payout, isNew), .. files]));
        if (format != PayoutFormat.Csv)
        {
            Terminal.NotifyAll(Recipients.CheckPayout(format, payout.Currency, await PayeesAsync(campaign, payout)));
        }
    }

    private static void CheckWritable(string folder, string campaignId)
    {
        OutputFile.CreateFolder(folder);
        _ = new OutputFile(Path.Combine(folder, campaignId + ".csv"));
    }

    /// <summary>Fetches the batch with the given number, or else asks for a new one.</summary>
    private static async Task<(PayoutDocument Payout, bool IsNew)> ObtainAsync(
        CampaignClient campaign,
        int? batch,
        string? idempotencyKey
    )
    {
        if (batch is not null)
        {
            var earlier = await campaign.Api.GetAsync<PayoutDocument>(campaign.Route($"/payouts/{batch}"));
            return (earlier, IsNew: false);
        }

        // Only an idempotency key leaves it open whether the batch is new.
        int batchesBefore = idempotencyKey is null ? 0 : (await ListAsync(campaign)).Payouts.Length;
        var payout = await campaign.Api.PostAsync<PayoutDocument>(campaign.Route("/payouts"), null, idempotencyKey);
        return (payout, IsNew: payout.Id > batchesBefore);
    }

    private static async Task<IEnumerable<string>> PayeesAsync(CampaignClient campaign, PayoutDocument payout)
    {
        var purchases = await campaign.PurchasesAsync();
        return purchases
            .Where(purchase => purchase.Payout == payout.Id && purchase.Price > Money.Zero)
            .Select(purchase => purchase.Seller ?? "");
    }

    private static string Describe(PayoutDocument payout, bool isNew)
    {
        string pays = $"{Total(payout)} to {Wording.Count(payout.Payments, "seller")}";
        if (isNew)
        {
            return $"Batch {payout.Id} pays {pays}. Pay it once, in one format:";
        }

        return $"This is a copy of batch {payout.Id}, made {Made(payout)} UTC: {pays}. "
            + "Never pay it twice, even in another format:";
    }

    private static string[] Row(PayoutDocument payout) =>
        [Wording.Count(payout.Id), Made(payout), Wording.Count(payout.Payments), Total(payout)];

    private static string Made(PayoutDocument payout) => $"{payout.Created:yyyy-MM-dd HH:mm}";

    private static Task<PayoutList> ListAsync(CampaignClient campaign) =>
        campaign.Api.GetAsync<PayoutList>(campaign.Route("/payouts"));

    private static string Total(PayoutDocument payout) => Currency.Of(payout.Currency).Show(payout.Total);

    private static async Task<List<string>> SaveAsync(
        CampaignClient campaign,
        PayoutDocument payout,
        PayoutFormat format,
        string folder
    )
    {
        try
        {
            return await campaign.SavePayoutAsync(payout, format, folder);
        }
        catch (Exception error) when (error is IOException or InputException)
        {
            throw new IOException($"{error.Message} The batch is made, and --batch {payout.Id} saves it.");
        }
    }

    private sealed record Saved(int? Id, Money Total, List<string> Files);
}
