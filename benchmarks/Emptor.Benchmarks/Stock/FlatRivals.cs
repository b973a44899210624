using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Stock;

/// <summary>A flat price with a model, and its test errors so far.</summary>
/// <param name="Price">The price, or null for the one that buys the most records.</param>
/// <param name="StockModel">One of scikit-learn's, or null for Emptor's default learner.</param>
internal sealed record FlatRival(decimal? Price, string? StockModel)
{
    public List<double> Errors { get; } = [];

    public double Error => Errors.Average();
}

/// <summary>Finds the best flat price with the best model, by the very test rows that then score them.</summary>
internal static class FlatRivals
{
    private static readonly decimal?[] Prices = [null, 0.25m, 0.5m, 0.75m, 1];

    /// <summary>After so many trials, a rival whose error is this many times the best of its kind drops out.</summary>
    private static readonly (int Trials, double Ratio)[] Heats = [(2, 1.25), (10, 1.08)];

    /// <summary>A rival that is within this of the best stays in, however small the errors are.</summary>
    private const double Slack = 0.003;

    /// <summary>The best with a stock model, and the best with Emptor's learner.</summary>
    public static (FlatRival Stock, FlatRival Emptor) Race(
        Dataset data,
        SimulationOptions options,
        ScikitLearn[] pythons
    )
    {
        // A price that buys the same records as a lower one is no further rival.
        var first = new FlatMarket(data, options, 0);
        var prices = Prices
            .DistinctBy(price => string.Join(',', first.Buy(price)))
            .Where(price => first.Buy(price).Length > 0);
        List<FlatRival> rivals =
        [
            .. prices.SelectMany(price => ScikitLearn.Models.Append(null).Select(model => new FlatRival(price, model))),
        ];
        int done = 0;
        foreach (var (trials, ratio) in Heats.Where(heat => heat.Trials < options.Trials).Append((options.Trials, 1)))
        {
            Run(rivals, Enumerable.Range(done, trials - done).ToList(), data, options, pythons);
            rivals = rivals.FindAll(rival => rival.Error <= (ratio * Best(rival.StockModel is null).Error) + Slack);
            done = trials;
            if (done == Heats[^1].Trials && rivals.TrueForAll(IsWellKnown))
            {
                break;
            }
        }

        return (Best(isEmptors: false), Best(isEmptors: true));

        FlatRival Best(bool isEmptors) =>
            rivals.Where(rival => rival.StockModel is null == isEmptors).OrderBy(rival => rival.Error).First();
    }

    /// <summary>Stock models are slow on large tables, where a few trials already fix their error.</summary>
    private static bool IsWellKnown(FlatRival rival) =>
        Estimate.Of(rival.Errors).StandardError <= Math.Max(Slack / 2, rival.Error > 1 ? rival.Error / 100 : 0);

    private static void Run(
        List<FlatRival> rivals,
        List<int> trials,
        Dataset data,
        SimulationOptions options,
        ScikitLearn[] pythons
    )
    {
        var errors = new double[trials.Count][];
        new Threads(pythons.Length).For(pythons.Length, worker =>
        {
            for (int i = worker; i < trials.Count; i += pythons.Length)
            {
                var market = new FlatMarket(data, options, trials[i]);
                pythons[worker].TestOn(market.TestRecords);
                errors[i] = [.. rivals.Select(rival => ErrorOf(rival, market, pythons[worker]))];
            }
        });
        foreach (var (index, rival) in rivals.Index())
        {
            rival.Errors.AddRange(errors.Select(trial => trial[index]));
        }
    }

    private static double ErrorOf(FlatRival rival, FlatMarket market, ScikitLearn python)
    {
        int[] sellers = market.Buy(rival.Price);
        return rival.StockModel is { } model
            ? market.FitStock(python, model, sellers).Error
            : market.FitEmptor(sellers);
    }
}
