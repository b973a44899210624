using Emptor.Campaigns.Kinds.Records;
using Emptor.Server.Kinds.Records;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign erase</c> and <c>void</c>, each of which calls the route of its own name.</summary>
internal sealed class EraseCommand : OneCampaignCommand
{
    private readonly PurchaseArguments _purchases = new();

    public EraseCommand(Terminal terminal, string name, string description)
        : base(terminal, name, description) => _purchases.AddTo(this);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        int[] numbers = await _purchases.ReadAsync(parsed, campaign);
        if (numbers is not [int number])
        {
            await VoidSeveralAsync(parsed, campaign, numbers);
            return;
        }

        var purchase = await campaign.Api.PostAsync<PurchaseDocument>(campaign.Route($"/purchases/{number}/{Name}"));
        string money = purchase.State == PurchaseState.Voided ? "money is back in the budget" : "payment stands";
        Show(parsed, purchase, $"The record of purchase {purchase.Id} is gone, and its {money}.");
    }

    private async Task VoidSeveralAsync(ParseResult parsed, CampaignClient campaign, int[] numbers)
    {
        if (Name != "void")
        {
            throw new InputException("Erase one purchase at a time.");
        }

        var voided = await campaign.ApplyAsync(ReviewAction.Void, numbers);
        string purchases = string.Join(", ", voided.Purchases.Select(purchase => Phrase.Number(purchase.Id)));
        Show(parsed, voided, $"The records of purchases {purchases} are gone, and their money is back in the budget.");
    }
}
