namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign buyer-key</c>.</summary>
internal sealed class BuyerKeyCommand(Terminal terminal)
    : OneCampaignCommand(
        terminal,
        "buyer-key",
        "Print a new read-only key for this campaign. The one before it stops working."
    )
{
    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var answer = await campaign.Api.PostAsync<BuyerKey>(campaign.Route("/buyer-key"));
        Show(parsed, answer, answer.Key);
    }
}
