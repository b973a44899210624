using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// What a strategy posts: a distribution over prices for every possible record. A record's price is the higher of
/// two independent lotteries. The <see cref="Buyer"/> adds the draws and the cap to make a <see cref="Menu"/>.
/// </summary>
/// <param name="main">The first lottery.</param>
/// <param name="model">The model that scores a record for the lotteries' worths, if they need one.</param>
/// <param name="floor">The second lottery, which by default is always zero.</param>
public readonly struct Tariff(Lottery main, LinearModel? model = null, Lottery floor = default)
{
    /// <summary>The first lottery.</summary>
    public Lottery Main { get; } = main;

    /// <summary>The second lottery.</summary>
    public Lottery Floor { get; } = floor;

    /// <summary>The model that scores a record for the lotteries' worths.</summary>
    public LinearModel? Model { get; } = model;

    /// <summary>Whether every record is offered the cap.</summary>
    internal bool IsCap => Main.Level == double.PositiveInfinity;

    /// <summary>
    /// The same, with the floor raised if need be, so that every draw pays this much for the record that is worth most.
    /// </summary>
    internal Tariff PayingAtLeast(Money price)
    {
        double least = price.ToDouble();
        if (Main.Base(Main.MaxWorth) >= least || Floor.Base(Floor.MaxWorth) >= least)
        {
            return this;
        }

        bool canScale = Floor.MaxWorth is > 0 and < double.PositiveInfinity;
        var raised = canScale ? new Lottery(least / Floor.MaxWorth, Floor.Tail, Floor.Worth) : new Lottery(least, 0);
        return new Tariff(Main, Model, raised);
    }

    /// <summary>Scores a record, once, and gives its worth in each lottery.</summary>
    internal Worths Appraise(in Example record)
    {
        if (Model is null)
        {
            return Appraise(record, scores: []);
        }

        // Most models have one score, and a local holds it faster than stackalloc does.
        double score = 0;
        Span<double> scores = Model.Outputs == 1 ? new(ref score) : stackalloc double[Model.Outputs];
        Model.Score(record.Features, scores);
        return Appraise(record, scores);
    }

    private Worths Appraise(in Example record, ReadOnlySpan<double> scores) =>
        new(Main.WorthOf(record, scores), Floor.WorthOf(record, scores));
}
