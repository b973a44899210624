using System.CommandLine;
using Emptor.Campaigns;
using Emptor.Campaigns.Storage;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Server.Operating;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign erase</c> and <c>void</c>, each of which calls the route of its own name.</summary>
internal sealed class EraseCommand : OneCampaignCommand
{
    private readonly Option<string> _purchase = OptionText.Single("--purchase", "N", "The purchase's number.");
    private readonly Option<string> _seller = OptionText.Single("--seller", "REF", "Or the seller that it came from.");

    public EraseCommand(Terminal terminal, string name, string description)
        : base(terminal, name, description) => this.AddOptions(_purchase, _seller);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        int number = (parsed.Count(_purchase, CampaignLimits.Sellers), parsed.GetValue(_seller)) switch
        {
            ({ } given, null) => given,
            (null, { } seller) => await FindPurchaseAsync(campaign, seller),
            _ => throw new InputException("Give either --purchase or --seller."),
        };

        var purchase = await campaign.Api.PostAsync<PurchaseDocument>(campaign.Route($"/purchases/{number}/{Name}"));
        string money = purchase.State == PurchaseState.Voided ? "money is back in the budget" : "payment stands";
        Show(parsed, purchase, $"The record of purchase {purchase.Id} is gone, and its {money}.");
    }

    private static async Task<int> FindPurchaseAsync(CampaignClient campaign, string seller)
    {
        string route = campaign.Route($"/purchases?seller={Uri.EscapeDataString(seller)}");
        var found = await campaign.Api.GetAsync<PurchasePage>(route);
        return found.Purchases.SingleOrDefault()?.Id
            ?? throw new InputException($"The campaign has bought nothing from {Wording.Quote(seller)}.");
    }
}
