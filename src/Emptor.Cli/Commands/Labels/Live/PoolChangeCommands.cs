using Emptor.Cli.Commands.Campaign;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels correct</c>.</summary>
internal sealed class CorrectCommand : OneCampaignCommand
{
    private readonly Option<string> _item = Required("--item", "ITEM", "The item's name.");
    private readonly Option<string> _label = Required("--label", "LABEL", "Its true class.");

    public CorrectCommand(Terminal terminal)
        : base(terminal, "correct", "Give an item of a campaign its true label.") => this.AddOptions(_item, _label);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var correction = new TrueLabel(parsed.GetRequiredValue(_item), parsed.GetRequiredValue(_label));
        var change = await campaign.Api.PostAsync<PoolChange>(campaign.Route("/items/correct"), correction);
        Show(parsed, change, Phrase.Printable(change.Detail));
    }
}

/// <summary><c>emptor labels erase</c>.</summary>
internal sealed class EraseFromPoolCommand : OneCampaignCommand
{
    private readonly Option<string> _item = Single("--item", "ITEM", "An item, which goes with its answers.");
    private readonly Option<string> _seller = Single(
        "--seller",
        "REF",
        "A worker whose answers go, as they were invited."
    );
    private readonly Option<string> _worker = Single(
        "--worker",
        "NAME",
        "The same by their name in exports, or in an import."
    );

    public EraseFromPoolCommand(Terminal terminal)
        : base(terminal, "erase", "Erase an item of a campaign, or a worker's answers. The pay stands.") =>
        this.AddOptions(_item, _seller, _worker);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        string?[] named = [parsed.GetValue(_item), parsed.GetValue(_seller), parsed.GetValue(_worker)];
        if (named.Count(name => name is not null) != 1)
        {
            throw new InputException("Give one of --item, --seller and --worker.");
        }

        var change = await campaign.Api.PostAsync<PoolChange>(
            campaign.Route("/pool/erase"),
            new PoolErasure(named[0], named[1], named[2])
        );
        Show(parsed, change, Phrase.Printable(change.Detail));
    }
}
