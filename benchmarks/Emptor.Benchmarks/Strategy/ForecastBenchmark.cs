using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Strategy;

/// <summary>
/// Checks what a campaign's overview says midway against what then happens, as in <c>docs/benchmarks/strategy.md</c>.
/// </summary>
internal sealed class ForecastBenchmark(int trials, TextWriter output)
{
    private const int Budget = 160;
    private const int Sellers = 2_300;

    private static readonly Threads OneThread = new(1);

    public void Run(IEnumerable<(LearningTask Table, string Costs)> markets) =>
        output.Table(
            "The forecast, after a third of the sellers",
            ["Data, costs", "Too early", "Fall foretold", "True fall", "Within half to twice", "Guessing, said / true"],
            markets.Select(market => Row(market.Table, market.Costs))
        );

    private static Midway? RunTrial(Trial trial)
    {
        var buyer = trial.Start(Strategies.Adaptive(), Money.FromMajor(Budget));
        Midway? midway = null;
        trial.Run(buyer, (in Seller _, in Offer offer) =>
            midway ??= offer.Number == Sellers / 3 ? Look(trial, buyer) : null
        );
        return midway is null ? null : midway with { TrueFall = 1 - (TrueError(trial, buyer) / midway.TrueError) };
    }

    private static Midway? Look(Trial trial, Buyer buyer)
    {
        var strategy = (ILiveStrategy)buyer.Strategy;
        var (error, guess) = (strategy.EstimatePredictorError(OneThread), strategy.EstimateGuess(OneThread));
        if (error is not { } estimate || guess is null || strategy.MeasureCurve(OneThread) is not { } curve)
        {
            return null;
        }

        var progress = buyer.Pacer.Progress;
        double forecast = curve.Forecast(
            estimate.Value,
            progress.RecordsAfter(progress.Answers),
            progress.RecordsAfter(Sellers)
        );
        double[] labels = Array.ConvertAll(trial.TestRecords, record => record.Label);
        var trueGuess = BlindGuess.Of(trial.Problem, labels, Array.ConvertAll(labels, _ => 1.0 / labels.Length));
        return new Midway(
            guess.CannotBeToldFrom(estimate),
            1 - (forecast / estimate.Value),
            TrueError(trial, buyer),
            guess.Error / trueGuess.Error
        );
    }

    private static double TrueError(Trial trial, Buyer buyer) =>
        trial.Test([buyer.FitPredictor(OneThread)], OneThread)[0].Error;

    private string[] Row(LearningTask table, string costs)
    {
        var options = new SimulationOptions { Costs = table.Costs(costs), Arrivals = Sellers };
        var all = Threads.All.Map(trials, number => RunTrial(new Trial(table.Data, options, number)));
        var shown = all.OfType<Midway>().Where(midway => !midway.IsTooEarly).ToList();
        var ratios = all.OfType<Midway>().Select(midway => midway.GuessRatio).Order().ToList();
        return
        [
            $"{table.Name}, {costs}",
            $"{100 - (100 * shown.Count / trials)}%",
            Percent(midway => midway.Foretold),
            Percent(midway => midway.TrueFall),
            Percent(midway => midway.TrueFall / midway.Foretold is >= 0.5 and <= 2 ? 1 : 0),
            $"{ratios[ratios.Count / 10]:F2} to {ratios[^(1 + (ratios.Count / 10))]:F2}",
        ];

        string Percent(Func<Midway, double> valueOf) => shown.Count > 0 ? $"{100 * shown.Average(valueOf):F0}%" : "";
    }

    /// <param name="IsTooEarly">Whether the overview would say that it is too early to tell.</param>
    /// <param name="Foretold">The share of the error that the rest of the budget is said to remove.</param>
    /// <param name="TrueError">The error on the test rows at that time.</param>
    /// <param name="GuessRatio">What guessing is said to get, over what it gets on the test rows.</param>
    private sealed record Midway(bool IsTooEarly, double Foretold, double TrueError, double GuessRatio)
    {
        public double TrueFall { get; init; }
    }
}
