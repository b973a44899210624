namespace Emptor.Tests.Pricing;

/// <summary>What an overview says of guessing, and of the rest of the budget.</summary>
public class ForecastTests
{
    private static readonly Threads OneThread = new(1);

    [Theory]
    [InlineData(TaskKind.Multiclass, 2, 0.5)]
    [InlineData(TaskKind.Regression, 1.25, 0.829)]
    public void A_guess_is_the_commonest_class_or_the_mean_among_the_sellers(TaskKind task, double label, double error)
    {
        var guess = BlindGuess.Of(Samples.Problem(task, 2), [0, 0, 1, 2], [0.125, 0.125, 0.25, 0.5]);

        Assert.Equal((label, error), (guess.Label, Math.Round(guess.Error, 3)));
    }

    [Theory]
    [InlineData(0.025, 1, true)]
    [InlineData(0.05, 0.33, true)]
    [InlineData(0.05, 0.28, false)]
    [InlineData(0.25, 0.35, false)]
    public void An_interval_means_nothing_if_it_reaches_guessing_from_far_below(
        double low,
        double high,
        bool expected
    ) => Assert.Equal(expected, new BlindGuess(0, Error: 0.3).CannotBeToldFrom(new ErrorEstimate(low, low, high)));

    [Slow]
    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    public void The_fall_that_is_foretold_is_within_half_to_twice_the_true_one(string label)
    {
        var data = PeopleData(6000, label);
        var falls = Threads.All.Map(40, number => Falls(new Trial(data, new() { Arrivals = 1_200 }, number)));

        var shortOfHalf = Estimate.Of(falls.Select(fall => (fall.Foretold / 2) - fall.True));
        var beyondTwice = Estimate.Of(falls.Select(fall => fall.True - (2 * fall.Foretold)));
        Assert.All([shortOfHalf, beyondTwice], gap => Assert.InRange(gap.Mean, -1, gap.StandardError.Value));
    }

    private static (double Foretold, double True) Falls(Trial trial)
    {
        var buyer = trial.Start(Strategies.Adaptive(), Usd(80));
        var (foretold, errorThen) = (0.0, 0.0);
        trial.Run(buyer, (in Seller _, in Offer offer) =>
        {
            if (offer.Number == 300)
            {
                var curve = ((ILiveStrategy)buyer.Strategy).MeasureCurve(OneThread);
                foretold = 1 - curve.Forecast(error: 1, buyer.Bought, 4 * buyer.Bought);
                errorThen = TrueError();
            }
        });
        return (foretold, 1 - (TrueError() / errorThen));

        double TrueError() => trial.Test([buyer.FitPredictor(OneThread)], OneThread)[0].Error;
    }
}
