using System.CommandLine;
using Emptor.Campaigns;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Files.Output;
using Emptor.Server.Operating;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign purchases</c>.</summary>
internal sealed class PurchasesCommand(Terminal terminal)
    : OneCampaignCommand(terminal, "purchases", "List the purchases and their sellers as CSV.")
{
    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign) =>
        Show(parsed, new PurchasePage([.. await campaign.PurchasesAsync()]), all =>
            CsvOutput.Write(
                Terminal.Output,
                ["purchase", "seller", "at", "state", "price", "fee", "payout"],
                all.Purchases.Select(Cells)
            )
        );

    private static string[] Cells(PurchaseDocument p) =>
        [
            Wording.Number(p.Id),
            p.Seller ?? "",
            $"{p.At:s}Z",
            CampaignJson.Name(p.State),
            p.Price.ToString(),
            p.Fee.ToString(),
            p.Payout is { } batch ? Wording.Number(batch) : "",
        ];
}
