namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign sellers</c>.</summary>
internal sealed class SellersCommand : OneCampaignCommand
{
    private readonly Option<string> _search = OptionText.Single(
        "--search",
        "TEXT",
        "Part of a seller's reference or payee."
    );
    private readonly Option<string> _only = OptionText.Single(
        "--only",
        "GROUP",
        $"{string.Join(", ", RosterSearch.GroupNames)}."
    );

    public SellersCommand(Terminal terminal)
        : base(terminal, "sellers", "List the invited sellers as CSV, with how far they got and what they are paid.") =>
        this.AddOptions(_search, _only);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var currency = Currency.Of((await campaign.StatusAsync()).Currency);
        var sellers = await campaign.SellersAsync(new RosterSearch(parsed.GetValue(_search), parsed.GetValue(_only)));
        Show(parsed, new RosterPage([.. sellers]), _ =>
            ParticipantDocument.WriteCsv(Terminal.Output, sellers, currency)
        );
    }
}
