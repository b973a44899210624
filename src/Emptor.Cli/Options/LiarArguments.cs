using Emptor.Files.Tables;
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
        "flip|forge|subgroup",
        "Liars give a wrong label, make up the whole record, or are of one group and all claim the same label. "
            + "[default: flip]"
    );

    private readonly Option<string> _cost = Single(
        "--liar-cost",
        "zero|low|usual",
        "Liars ask for nothing, a fifth of the usual cost, or all of it. [default: zero]"
    );

    private readonly Option<string> _group = Single(
        "--liar-group",
        "COL=V,…",
        "The group for --lie subgroup. --liars is then the share of this group."
    );

    public void AddTo(Command command) => command.AddOptions(_share, _lie, _cost, _group);

    public Liars? Read(ParseResult parsed, SourceTable table, Dataset data)
    {
        string? group = parsed.GetValue(_group);
        var lie = parsed.Choice<LieKind>(_lie) ?? (group is null ? null : LieKind.Subgroup);
        var cost = parsed.Choice<LiarCost>(_cost);
        if (parsed.Number(_share) is not { } share)
        {
            return lie is null && cost is null
                ? null
                : throw new InputException(
                    "--lie, --liar-cost and --liar-group need --liars, to say how many sellers lie."
                );
        }

        if (share is not (>= 0 and <= 1))
        {
            throw Invalid(_share, parsed.GetRequiredValue(_share), "a share from 0 to 1, such as 0.1 for a tenth");
        }

        if ((lie == LieKind.Subgroup) != (group is not null))
        {
            throw new InputException("--lie subgroup and --liar-group COL=V,… go together, to say which group lies.");
        }

        return new Liars
        {
            Share = share,
            Lie = lie ?? LieKind.Flip,
            Cost = cost ?? LiarCost.Zero,
            Group = group is null ? null : RowSelection.Read(_group, group, "LiarGroup", table, data),
        };
    }
}
