using Emptor.Files.Output;
using Emptor.Files.Reading;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign invite</c>.</summary>
internal sealed class InviteCommand : OneCampaignCommand
{
    private readonly TableArguments _table = new(
        "FILE",
        "A table or a bare list of your references for sellers, such as ids or e-mail addresses."
    );
    private readonly Option<string> _column = OptionText.Single(
        "--column",
        "COL",
        "The file's column of sellers, if it has several."
    );
    private readonly Option<string[]> _seller = OptionText.Several(
        "--seller",
        "REF",
        "Sellers to invite, instead of a file."
    );

    private readonly Option<string> _tier = OptionText.Single(
        "--tier",
        "NAME",
        "In a label campaign: the tier that they work in. [default: usual]"
    );

    public InviteCommand(Terminal terminal)
        : base(terminal, "invite", "Invite sellers or workers, and print each one's token and link as CSV.")
    {
        this.AddOptions(_column, _seller, _tier);
        _table.AddTo(this, typesAreFixed: true, optional: true);
    }

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var sellers = WithoutRepeats(ReadSellers(parsed));
        Terminal.NotifyAll(Recipients.CheckList(sellers));

        var invites = new InviteList([.. await campaign.InviteAsync(sellers, parsed.GetValue(_tier))]);
        Terminal.NotifyAll(Invitation.NoticesOf(invites.Invites));
        Show(parsed, invites, _ => invites.WriteCsv(Terminal.Output));
    }

    private List<string> ReadSellers(ParseResult parsed)
    {
        var sellers = (_table.Input(parsed), parsed.List(_seller)) switch
        {
            ({ } file, []) => SellerList.Read(file, _table.Options(parsed), parsed.GetValue(_column), Terminal.Notify),
            (null, [_, ..] named) => named,
            _ => throw new InputException("Give either a file of sellers or --seller."),
        };

        // Checked here, so that a long list does not fail halfway.
        if (sellers.Find(seller => !ParticipantReference.IsValid(seller)) is { } wrong)
        {
            throw new InputException(
                $"The seller {Phrase.Quote(wrong)} is not one line "
                    + $"of 1 to {CampaignLimits.ParticipantLength} characters."
            );
        }

        return sellers;
    }

    private List<string> WithoutRepeats(List<string> sellers)
    {
        var byIdentity = sellers.GroupBy(ParticipantReference.Identity).ToList();
        int repeats = sellers.Count - byIdentity.Count;
        if (repeats > 0)
        {
            var repeated = byIdentity.Where(same => same.Count() > 1).Select(same => same.First());
            Terminal.Note($"Left out {Phrase.Count(repeats, "repeat")} of a seller: {Phrase.List(repeated)}.");
        }

        return [.. byIdentity.Select(same => same.First())];
    }
}
