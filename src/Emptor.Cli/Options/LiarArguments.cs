using Emptor.Simulation;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that make some simulated sellers lie.</summary>
internal sealed class LiarArguments
{
    private readonly Option<string> _share = Single(
        "--liars",
        "SHARE",
        "The share of the sellers who lie, such as 0.1. The test rows stay true."
    );

    private readonly Option<string> _lie = Single(
        "--lie",
        "flip|forge",
        "Liars give a wrong label, or make up the whole record. [default: flip]"
    );

    private readonly Option<string> _cost = Single(
        "--liar-cost",
        "zero|low|usual",
        "Liars ask for nothing, a fifth of the usual cost, or all of it. [default: zero]"
    );

    public void AddTo(Command command) => command.AddOptions(_share, _lie, _cost);

    public Liars? Read(ParseResult parsed)
    {
        var lie = parsed.Choice<LieKind>(_lie);
        var cost = parsed.Choice<LiarCost>(_cost);
        if (parsed.Number(_share) is not { } share)
        {
            return lie is null && cost is null
                ? null
                : throw new InputException("--lie and --liar-cost need --liars, to say how many sellers lie.");
        }

        if (share is not (>= 0 and <= 1))
        {
            throw Invalid(_share, parsed.GetRequiredValue(_share), "a share from 0 to 1, such as 0.1 for a tenth");
        }

        return new Liars
        {
            Share = share,
            Lie = lie ?? LieKind.Flip,
            Cost = cost ?? LiarCost.Zero,
        };
    }
}
