using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Simulation;

/// <summary>Where one strategy's money went, and on whom, as means over some trials.</summary>
internal sealed class MarketProfile
{
    /// <summary>The number of equal stretches that the arrivals are cut into.</summary>
    public const int Stretches = 50;

    /// <summary>The number of equal bands that amounts from 0 to the max price are cut into. Higher ones join the last.</summary>
    public const int Bands = 20;

    /// <summary>The number of equal groups that a regression's labels are cut into.</summary>
    private const int LabelGroups = 4;

    private MarketProfile(string strategy, int groups) =>
        (Strategy, ArrivedByGroup, BoughtByGroup) = (strategy, new double[groups], new double[groups]);

    public string Strategy { get; }

    public double[] SpendByStretch { get; } = new double[Stretches];

    public double[] BoughtByPrice { get; } = new double[Bands];

    public double[] BoughtByCost { get; } = new double[Bands];

    public double[] ArrivedByCost { get; } = new double[Bands];

    /// <summary>By class or, in a regression, by quarter of the labels from the lowest.</summary>
    public double[] BoughtByGroup { get; }

    public double[] ArrivedByGroup { get; }

    private double[][] Tallies =>
        [SpendByStretch, BoughtByPrice, BoughtByCost, ArrivedByCost, BoughtByGroup, ArrivedByGroup];

    /// <summary>Watches the trials that <see cref="Simulator"/> runs, and gives a profile for each run of a trial.</summary>
    public static List<MarketProfile> Run(
        Dataset data,
        SimulationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var plan = new RunPlan(data, options);
        var trials = TrialRunner.Run(
            options.Trials,
            options.Threads,
            number =>
            {
                var trial = new Trial(data, options, number);
                return plan.Runs.ConvertAll(run => Watch(trial, run.Strategy, run.Budget, options));
            },
            progress,
            cancellation
        );
        foreach (var (total, part) in trials.Skip(1).SelectMany(trial => trials[0].Zip(trial)))
        {
            foreach (var (sum, tally) in total.Tallies.Zip(part.Tallies))
            {
                System.Numerics.Tensors.TensorPrimitives.Add<double>(sum, tally, sum);
            }
        }

        return trials[0];
    }

    private static MarketProfile Watch(Trial trial, StrategyFactory strategy, Money budget, SimulationOptions options)
    {
        bool regression = trial.Problem.Task == TaskKind.Regression;
        double[] sorted = regression ? [.. trial.Sellers.Select(seller => seller.Record.Label).Order()] : [];
        double[] cuts = regression
            ?
            [
                .. Enumerable
                    .Range(1, LabelGroups - 1)
                    .Select(cut => sorted[(int)((long)sorted.Length * cut / LabelGroups)]),
            ]
            : [];
        var profile = new MarketProfile(strategy.Name, regression ? LabelGroups : trial.Schema.Target.Classes.Count);
        double share = 1.0 / options.Trials;
        foreach (var (record, cost) in trial.Sellers)
        {
            profile.ArrivedByCost[Band(cost)] += share;
            profile.ArrivedByGroup[Group(record.Label)] += share;
        }

        trial.Run(trial.Start(strategy, budget), onPurchase: (arrival, purchase) =>
        {
            profile.SpendByStretch[(long)arrival * Stretches / trial.Sellers.Length] +=
                share * purchase.Paid.ToDouble();
            profile.BoughtByPrice[Band(purchase.Paid)] += share;
            profile.BoughtByCost[Band(purchase.Cost)] += share;
            profile.BoughtByGroup[Group(purchase.Record.Label)] += share;
        });
        return profile;

        int Band(Money amount) => (int)Math.Min(Bands - 1, Bands * amount.ToDouble() / options.MaxPrice.ToDouble());

        int Group(double label) => regression ? cuts.Count(cut => label >= cut) : (int)label;
    }
}
