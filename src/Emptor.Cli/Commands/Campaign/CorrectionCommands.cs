using Emptor.Files.Output;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Campaign;

/// <summary>A command that puts something right for one seller, through the route of its own name.</summary>
internal abstract class CorrectionCommand : OneCampaignCommand
{
    private readonly Option<string> _seller = Required("--seller", "REF", "The reference that they were invited by.");

    protected CorrectionCommand(Terminal terminal, string name, string description)
        : base(terminal, name, description) => Add(_seller);

    protected abstract object ReadRequest(ParseResult parsed, string seller);

    protected sealed override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        object request = ReadRequest(parsed, parsed.GetRequiredValue(_seller));
        var correction = await campaign.Api.PostAsync<Correction>(campaign.Route($"/sellers/{Name}"), request);
        Show(parsed, correction, Phrase.Printable(correction.Detail));
    }
}

/// <summary><c>emptor campaign set-payee</c>.</summary>
internal sealed class SetPayeeCommand : CorrectionCommand
{
    private readonly Option<string> _payee = Required("--payee", "TO", "What payout files should name in its place.");

    public SetPayeeCommand(Terminal terminal)
        : base(terminal, "set-payee", "Change where a seller's money goes.") => Add(_payee);

    protected override object ReadRequest(ParseResult parsed, string seller) =>
        new PayeeRequest(seller, parsed.GetRequiredValue(_payee));
}

/// <summary><c>emptor campaign revoke</c>.</summary>
internal sealed class RevokeCommand(Terminal terminal)
    : CorrectionCommand(terminal, "revoke", "End all of a seller's links.")
{
    protected override object ReadRequest(ParseResult parsed, string seller) => new RevokeRequest(seller);
}

/// <summary><c>emptor campaign reinstate</c>.</summary>
internal sealed class ReinstateCommand(Terminal terminal)
    : CorrectionCommand(terminal, "reinstate", "Let a worker who was stopped have items again.")
{
    protected override object ReadRequest(ParseResult parsed, string seller) => new ReinstateRequest(seller);
}

/// <summary><c>emptor campaign compensate</c>.</summary>
internal sealed class CompensateCommand : CorrectionCommand
{
    private readonly Option<string> _amount = Required("--amount", "A", "What they get. The fee comes on top.");
    private readonly Option<string> _reason = Required(
        "--reason",
        "TEXT",
        "Why. The same amount for the same reason is paid only once."
    );

    public CompensateCommand(Terminal terminal)
        : base(terminal, "compensate", "Pay a seller for no record, in the next payout. It cannot be taken back.") =>
        this.AddOptions(_amount, _reason);

    protected override object ReadRequest(ParseResult parsed, string seller) =>
        new CompensationRequest(
            seller,
            Amount(parsed.GetRequiredValue(_amount), _amount),
            parsed.GetRequiredValue(_reason)
        );
}

/// <summary><c>emptor campaign bounce</c>.</summary>
internal sealed class BounceCommand : CorrectionCommand
{
    private readonly Option<string> _batch = Single(
        "--batch",
        "N",
        "The batch that it was in, if several have paid them."
    );

    private readonly Option<string> _format = Single(
        "--format",
        "FORMAT",
        "The file that you paid from, if you fetched Prolific's and another."
    );

    public BounceCommand(Terminal terminal)
        : base(terminal, "bounce", "Move a payment that came back into the next payout, once.") =>
        this.AddOptions(_batch, _format);

    protected override object ReadRequest(ParseResult parsed, string seller) =>
        new BounceRequest(seller, parsed.Count(_batch, int.MaxValue), parsed.Choice<PayoutFormat>(_format));
}
