using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign</c>.</summary>
internal sealed class CampaignCommand : Command
{
    public CampaignCommand(Terminal terminal)
        : base("campaign", "Operate a campaign on a server.")
    {
        Command[] commands =
        [
            new CreateCommand(terminal),
            new FileCommand(terminal),
            new EditCommand(terminal),
            new PreviewCommand(terminal),
            new LaunchCommand(terminal),
            new DiscardCommand(terminal),
            new ListCommand(terminal),
            new StatusCommand(terminal),
            new InviteCommand(terminal),
            new SellersCommand(terminal),
            new StatusCommand(terminal, "pause", "Make no new offers. Open ones can still be accepted."),
            new StatusCommand(terminal, "resume", "Make offers again."),
            new TopUpCommand(terminal),
            new PlanCommand(terminal),
            new StatusCommand(terminal, "close", "Close for good, ending the open offers."),
            new PurchasesCommand(terminal),
            new ReviewCommand(terminal),
            new LeaveOutCommand(
                terminal,
                ReviewAction.LeaveOut,
                "Leave records out of the model, and still pay for them."
            ),
            new LeaveOutCommand(terminal, ReviewAction.PutBack, "Learn again from records that were left out."),
            new EraseCommand(
                terminal,
                "erase",
                "Remove a purchased record from the store and the model. Its payment stands."
            ),
            new EraseCommand(
                terminal,
                "void",
                "Erase records before their payout, and return their money to the budget."
            ),
            new ExportCommand(terminal),
            new PayoutCommand(terminal),
            new SetPayeeCommand(terminal),
            new RevokeCommand(terminal),
            new ReinstateCommand(terminal),
            new CompensateCommand(terminal),
            new BounceCommand(terminal),
            new ProlificCommand(terminal),
            new BuyerKeyCommand(terminal),
        ];
        foreach (var command in commands)
        {
            Add(command);
        }
    }
}
