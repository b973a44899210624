using System.Text.Json.Serialization;
using Emptor.Pricing.Adaptive;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The part of a menu that all offers under one model share, as data that any language can price by.</summary>
internal sealed record PriceRule(LotteryRule Main, LotteryRule Floor)
{
    public static PriceRule Of(in Tariff tariff, bool labelBlind) =>
        new(LotteryRule.Of(tariff.Main, labelBlind), LotteryRule.Of(tariff.Floor, labelBlind));

    /// <summary>The menu of an offer. The server and <c>emptor sell</c> both price by this.</summary>
    public Menu Menu(
        DrawnLevel main,
        DrawnLevel floor,
        Money cap,
        Money step,
        LinearModel model,
        LearningProblem problem,
        Money minPrice
    )
    {
        var mainLottery = Main.ToLottery(main, Main.Worth?.ToWorth(model, problem));
        var floorLottery = Floor.ToLottery(floor, Floor.Worth?.ToWorth(model, problem));
        var tariff = new Tariff(mainLottery, model, floorLottery);
        return new Menu(tariff, new Draw(main.Draw, floor.Draw), cap, step, problem, minPrice);
    }

    /// <summary>The most that an offer pays, which needs no model.</summary>
    public Money Ceiling(Offered offered, Money step) =>
        WithoutModel(offered, step).Price(new Worths(Main.MaxWorth(), Floor.MaxWorth()));

    /// <summary>The least that an offer pays.</summary>
    public Money LowestPrice(Offered offered, Money step) =>
        WithoutModel(offered, step).Price(new Worths(Main.LeastWorth(), Floor.LeastWorth()));

    /// <inheritdoc cref="Pricing.Menu.Reach"/>
    public Money Reach(Offered offered, Money step) => WithoutModel(offered, step).Reach;

    private Menu WithoutModel(Offered offered, Money step)
    {
        var mainLottery = Main.ToLottery(offered.Main, worth: null);
        var floorLottery = Floor.ToLottery(offered.Floor, worth: null);
        var tariff = new Tariff(mainLottery, null, floorLottery);
        return new Menu(tariff, new Draw(offered.Main.Draw, offered.Floor.Draw), offered.Cap, step);
    }
}

/// <summary>A lottery's price is level × worth × draw^(−tail). Without a worth, all records are priced alike.</summary>
internal sealed record LotteryRule(double Tail, WorthRule? Worth = null)
{
    public static LotteryRule Of(in Lottery lottery, bool labelBlind) =>
        new(lottery.Tail, WorthRule.Of(lottery.Worth, labelBlind));

    public Lottery ToLottery(DrawnLevel drawn, Worth? worth) =>
        drawn.Points is { } points ? new(points) : new(drawn.Level ?? double.PositiveInfinity, Tail, worth);

    public double MaxWorth() => Worth?.Maximum ?? 1;

    public double LeastWorth() =>
        Worth?.Kind switch
        {
            null => 1,
            WorthKind.Uncertainty => UncertaintyWorth.Minimum,
            WorthKind.Surprise => SurpriseWorth.Minimum,
            _ => 0,
        };
}

/// <summary>Which formula gives a record's worth.</summary>
internal enum WorthKind
{
    [JsonStringEnumMemberName("doubt")]
    Uncertainty,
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
            UncertaintyWorth => new(WorthKind.Uncertainty, worth.Maximum),
            SurpriseWorth surprise => new(
                WorthKind.Surprise,
                worth.Maximum,
                surprise.IsLabelBlind,
                surprise.ResidualScale
            ),
            GradientWorth gradient => new(WorthKind.Gradient, worth.Maximum, labelBlind, SpreadOf(gradient.Loss)),
            _ => throw new InvalidOperationException($"A seller could not compute {worth}."),
        };

    public Worth ToWorth(LinearModel model, LearningProblem problem) =>
        Kind switch
        {
            WorthKind.Uncertainty => new UncertaintyWorth(),
            WorthKind.Surprise => new SurpriseWorth(Spread, LabelBlind),
            _ => new GradientWorth(LossFor(problem), Regularizer.Euclidean, model.Shape, problem, LabelBlind),
        };

    private static double? SpreadOf(Loss loss) => (loss as HuberLoss)?.Threshold;

    private Loss LossFor(LearningProblem problem) =>
        problem.Task == TaskKind.Regression ? Loss.Huber(Spread ?? 1) : Loss.Hinge;
}
