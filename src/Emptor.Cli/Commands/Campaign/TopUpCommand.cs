namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign top-up</c>.</summary>
internal sealed class TopUpCommand : OneCampaignCommand
{
    private readonly Option<string> _budget = OptionText.Single(
        "--budget",
        "B",
        "The new total, not the amount to add."
    );
    private readonly Option<string> _arrivals = OptionText.Single(
        "--arrivals",
        "T",
        "How many sellers you expect in all, not how many more."
    );

    public TopUpCommand(Terminal terminal)
        : base(terminal, "top-up", "Raise the budget, or how many sellers you expect.") =>
        this.AddOptions(_budget, _arrivals);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var request = new TopUpRequest(parsed.Amount(_budget), parsed.Count(_arrivals, CampaignLimits.Participants));
        var status = await campaign.ChangeAsync("top-up", request);
        Show(parsed, status, _ => StatusCommand.Write(Terminal.Output, status));
    }
}
