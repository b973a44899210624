using Emptor.Files.Output;
using Emptor.Server.Kinds.Records;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign purchases</c>.</summary>
internal sealed class PurchasesCommand(Terminal terminal)
    : OneCampaignCommand(terminal, "purchases", "List the purchases and their sellers as CSV.")
{
    private static readonly string[] Headings = ["purchase", "seller", "at", "state", "price", "fee", "payout"];

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var purchases = await campaign.PurchasesAsync();
        var document = new PurchasePage([.. purchases]);
        Show(parsed, document, _ => CsvOutput.Write(Terminal.Output, Headings, purchases.Select(Cells)));
    }

    private static string[] Cells(PurchaseDocument purchase) =>
        [
            Phrase.Number(purchase.Id),
            purchase.Seller ?? "",
            $"{purchase.At:s}Z",
            CampaignJson.Name(purchase.State),
            purchase.Price.ToString(),
            purchase.Fee.ToString(),
            purchase.Payout is { } batch ? Phrase.Number(batch) : "",
        ];
}
