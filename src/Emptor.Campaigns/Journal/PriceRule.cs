using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Pricing.Adaptive;
using Emptor.Records;

namespace Emptor.Campaigns.Journal;

/// <summary>The part of a menu that all offers under one model share, as data that any language can price by.</summary>
internal sealed record PriceRule(LotteryRule Main, LotteryRule Floor)
{
    public static PriceRule Of(in Tariff tariff, bool labelBlind) =>
        new(
            new(tariff.Main.Tail, WorthRule.Of(tariff.Main.Worth, labelBlind)),
            new(tariff.Floor.Tail, WorthRule.Of(tariff.Floor.Worth, labelBlind))
        );

    /// <summary>The menu of an offer. The server and <c>emptor sell</c> both price by this.</summary>
    public Menu Menu(
        DrawnLevel main,
        DrawnLevel floor,
        Money cap,
        Money step,
        LinearModel model,
        LearningProblem problem
    )
    {
        var tariff = new Tariff(
            Main.At(main, Main.Worth?.ToWorth(model, problem)),
            model,
            Floor.At(floor, Floor.Worth?.ToWorth(model, problem))
        );
        return new Menu(tariff, new Draw(main.Draw, floor.Draw), cap, step, problem);
    }

    /// <summary>The most that an offer pays, which needs no model.</summary>
    public Money Ceiling(Offered offered, Money step)
    {
        var tariff = new Tariff(Main.At(offered.Main, null), null, Floor.At(offered.Floor, null));
        return new Menu(tariff, new Draw(offered.Main.Draw, offered.Floor.Draw), offered.Cap, step).Price(
            new Worths(Main.Worth?.Maximum ?? 1, Floor.Worth?.Maximum ?? 1)
        );
    }
}

/// <summary>A lottery's price is level × worth × draw^(−tail). Without a worth, all records are priced alike.</summary>
internal sealed record LotteryRule(double Tail, WorthRule? Worth = null)
{
    public Lottery At(DrawnLevel drawn, Worth? worth) => new(drawn.Level ?? double.PositiveInfinity, Tail, worth);
}

/// <summary>Which formula gives a record's worth.</summary>
internal enum WorthKind
{
    Doubt,
    Surprise,
    Gradient,
}

/// <summary>How much a record would teach the model.</summary>
/// <param name="Kind">The formula.</param>
/// <param name="Maximum">Larger values are cut to this.</param>
/// <param name="LabelBlind">Whether the label is replaced by what the model expects.</param>
/// <param name="Spread">In a regression, the size of a typical residual.</param>
internal sealed record WorthRule(WorthKind Kind, double Maximum, bool LabelBlind = false, double? Spread = null)
{
    public static WorthRule? Of(Worth? worth, bool labelBlind) =>
        worth switch
        {
            null => null,
            UncertaintyWorth => new(WorthKind.Doubt, worth.Maximum),
            SurpriseWorth surprise => new(WorthKind.Surprise, worth.Maximum, labelBlind, surprise.ResidualScale),
            GradientWorth gradient => new(
                WorthKind.Gradient,
                worth.Maximum,
                labelBlind,
                (gradient.Loss as HuberLoss)?.Threshold
            ),
            _ => throw new InvalidOperationException($"A seller could not compute {worth}."),
        };

    public Worth ToWorth(LinearModel model, LearningProblem problem) =>
        Kind switch
        {
            WorthKind.Doubt => new UncertaintyWorth(),
            WorthKind.Surprise => new SurpriseWorth(Spread, LabelBlind),
            _ => new GradientWorth(
                problem.Task == TaskKind.Regression ? Loss.Huber(Spread ?? 1) : Loss.Hinge,
                Regularizer.Euclidean,
                model.Shape,
                problem,
                LabelBlind
            ),
        };
}
