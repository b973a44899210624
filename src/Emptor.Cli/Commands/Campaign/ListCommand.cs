using System.CommandLine;
using Emptor.Campaigns;
using Emptor.Campaigns.Settings;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Reports;
using Emptor.Server.Operating;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign list</c>.</summary>
internal sealed class ListCommand(Terminal terminal)
    : ServerCommand(terminal, "list", "List the campaigns, the newest first.")
{
    protected override async Task RunAsync(ParseResult parsed, ApiClient api) =>
        Show(parsed, await api.GetAsync<CampaignList>("/v1/campaigns"), list =>
            Terminal.Write(
                new TextTable(
                    ["Id", "Name", "State", "Spent", "Budget", "Purchases"],
                    list.Campaigns.Select(Row),
                    TextColumns: 3
                )
            )
        );

    private static string[] Row(CampaignLine campaign)
    {
        var currency = Currency.Of(campaign.Currency);
        return
        [
            campaign.Id,
            campaign.Name,
            CampaignJson.Name(campaign.State),
            currency.Show(campaign.Spent),
            currency.Show(campaign.Budget),
            Wording.Count(campaign.Purchases),
        ];
    }
}
