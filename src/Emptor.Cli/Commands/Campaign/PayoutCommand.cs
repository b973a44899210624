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
        Array.ForEach<Option>([_format, _out, _key, _batch, _list], Add);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        if (parsed.GetValue(_list))
        {
            Show(parsed, await ListAsync(campaign), list =>
                Terminal.Write(
                    new TextTable(
                        ["Batch", "Made (UTC)", "Payments", "Total"],
                        list.Payouts.Select(p =>
                            new[]
                            {
                                Wording.Count(p.Id),
                                $"{p.Created:yyyy-MM-dd HH:mm}",
                                Wording.Count(p.Payments),
                                Total(p),
                            }
                        ),
                        TextColumns: 2
                    )
                )
            );
            return;
        }

        // All that can be wrong here is found before the batch is made.
        var (format, folder) = (parsed.Choice<PayoutFormat>(_format) ?? PayoutFormat.Csv, parsed.GetValue(_out) ?? ".");
        var (batch, key, status) = (
            parsed.Count(_batch, int.MaxValue),
            parsed.GetValue(_key),
            await campaign.StatusAsync()
        );
        PayoutCsv.Check(format, status.Currency);
        if (batch is null && key is null && status.Unpaid == Money.Zero)
        {
            Show(parsed, new Saved(null, Money.Zero, []), _ =>
                Terminal.Output.WriteLine("Nothing is unpaid. --list shows the earlier batches.")
            );
            return;
        }

        OutputFile.CreateFolder(folder);
        _ = new OutputFile(Path.Combine(folder, campaign.Id + ".csv"));

        // Only an idempotency key leaves it open whether the batch is new.
        int knownThrough = batch ?? (key is null ? 0 : (await ListAsync(campaign)).Payouts.Length);
        var payout = batch is null
            ? await campaign.Api.PostAsync<PayoutDocument>(campaign.Route("/payouts"), idempotencyKey: key)
            : await campaign.Api.GetAsync<PayoutDocument>(campaign.Route($"/payouts/{batch}"));
        Show(parsed, new Saved(payout.Id, payout.Total, await SaveAsync(campaign, payout, format, folder)), saved =>
        {
            string pays = $"{Total(payout)} to {Wording.Count(payout.Payments, "seller")}";
            Terminal.Output.WriteLine(
                payout.Id > knownThrough
                    ? $"Batch {payout.Id} pays {pays}. Pay it once, in one format:"
                    : $"This is a copy of batch {payout.Id}, made {payout.Created:yyyy-MM-dd HH:mm} UTC: {pays}. Never pay it twice, even in another format:"
            );
            saved.Files.ForEach(Terminal.Output.WriteLine);
        });
        if (format != PayoutFormat.Csv)
        {
            var sellers = (await campaign.PurchasesAsync())
                .Where(p => p.Payout == payout.Id && p.Price > Money.Zero)
                .Select(p => p.Seller ?? "");
            Recipients.CheckPayout(format, payout.Currency, sellers).ToList().ForEach(Terminal.Notify);
        }
    }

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
