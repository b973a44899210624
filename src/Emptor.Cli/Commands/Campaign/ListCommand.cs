using Emptor.Reports;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign list</c>.</summary>
internal sealed class ListCommand(Terminal terminal)
    : ServerCommand(terminal, "list", "List the drafts and the campaigns, the newest first.")
{
    private static readonly string[] Headings = ["Id", "Name", "State", "Spent", "Budget", "Purchases"];

    protected override async Task RunAsync(ParseResult parsed, ApiClient api)
    {
        var list = await api.GetAsync<CampaignList>("/v1/campaigns");
        var drafts = (list.Drafts ?? []).Select(draft => new[] { draft.Id, draft.Name, "draft", "", "", "" });
        var table = new TextTable(Headings, drafts.Concat(list.Campaigns.Select(Row)), TextColumns: 3);
        Show(parsed, list, _ => Terminal.Write(table));
    }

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
            Phrase.Count(campaign.Purchases),
        ];
    }
}
