using System.CommandLine.Parsing;
using Emptor.Estimates;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say to buy a number, and no model.</summary>
/// <param name="marginHelp">What a margin of error does in this command.</param>
internal sealed class QuantityArguments(string marginHelp)
{
    private readonly Option<string> _share = Single(
        "--share",
        "COL=V,…",
        "Buy a number and no model: the share of the sellers with one of these values."
    );
    private readonly Option<string> _mean = Single("--mean", "COL", "Or the mean of this column.");
    private readonly Option<string> _margin = Single("--margin", "M", marginHelp);

    public void AddTo(Command command) => command.AddOptions(_share, _mean, _margin);

    /// <summary>The number to buy, or null if none was named.</summary>
    public Quantity? Read(ParseResult parsed) =>
        (parsed.GetValue(_share), parsed.GetValue(_mean)?.Trim()) switch
        {
            (null, null) => null,
            ({ } share, null) => StatisticQuery.ParseShare(share, "Share"),
            (null, "") => throw Invalid(_mean, "", "a column"),
            (null, { } column) => Quantity.Mean(column),
            _ => throw new InputException("Give either --share or --mean. 'emptor estimate' gives others afterwards."),
        };

    /// <param name="parsed">The command line.</param>
    /// <param name="quantity">The number that is bought, if one is.</param>
    public double? Margin(ParseResult parsed, Quantity? quantity)
    {
        double? margin = parsed.Number(_margin);
        if (margin is not null && quantity is null)
        {
            throw new InputException("--margin is for a number, so give --share or --mean with it.");
        }

        quantity?.CheckMargin(margin);
        return margin;
    }

    /// <summary>Refuses an option that would do nothing for a number.</summary>
    public static void RefuseOptionsForAModel(ParseResult parsed)
    {
        string[] forAModel =
        [
            "--label",
            "--positive",
            "--negative",
            "--task",
            "--goal",
            "--learner",
            "--encoder",
            "--label-blind",
            "--point-worth",
            "--warm-start",
            "--target-error",
            "--estimate",
            "--diagnostics",
            "--model",
            "--liars",
            "--lie",
            "--liar-cost",
            "--liar-group",
        ];
        var given = parsed.CommandResult.Children.OfType<OptionResult>().Where(result => !result.Implicit);
        if (given.FirstOrDefault(result => forAModel.Contains(result.Option.Name)) is { } unusable)
        {
            throw new InputException(
                $"{unusable.Option.Name} is for a model, and does not apply to --share or --mean."
            );
        }
    }
}
