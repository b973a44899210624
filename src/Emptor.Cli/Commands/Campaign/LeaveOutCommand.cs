using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign leave-out</c> and <c>put-back</c>.</summary>
internal sealed class LeaveOutCommand : OneCampaignCommand
{
    private readonly PurchaseArguments _purchases = new();
    private readonly ReviewAction _action;

    public LeaveOutCommand(Terminal terminal, ReviewAction action, string description)
        : base(terminal, CampaignJson.Name(action), description)
    {
        _action = action;
        _purchases.AddTo(this);
    }

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var changed = await campaign.ApplyAsync(_action, await _purchases.ReadAsync(parsed, campaign));
        string records = Phrase.Count(changed.Purchases.Length, "record");
        string sentence =
            _action == ReviewAction.LeaveOut
                ? $"The model no longer learns from {records}. No payment has changed."
                : $"The model learns from {records} again.";
        Show(parsed, changed, sentence);
    }
}
