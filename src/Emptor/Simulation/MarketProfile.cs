using System.Numerics.Tensors;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>Where one strategy's money went, and on whom, as means over some trials.</summary>
internal sealed class MarketProfile
{
    /// <summary>The number of equal stretches that the arrivals are cut into.</summary>
    public const int Stretches = 50;

    /// <summary>
    /// The number of equal bands that amounts from 0 to the max price are cut into. Higher ones join the last.
    /// </summary>
    public const int Bands = 20;

    /// <summary>The number of equal groups that a regression's labels are cut into.</summary>
    private const int LabelGroups = 4;

    private MarketProfile(string strategy, int groups)
    {
        Strategy = strategy;
        ArrivedByGroup = new double[groups];
        BoughtByGroup = new double[groups];
    }

    public string Strategy { get; }

    /// <summary>The number of sellers that the money was paced over.</summary>
    public double Arrivals { get; private set; }

    public double[] SpendByStretch { get; } = new double[Stretches];

    public double[] BoughtByPrice { get; } = new double[Bands];

    public double[] BoughtByCost { get; } = new double[Bands];

    public double[] ArrivedByCost { get; } = new double[Bands];

    /// <summary>By class or, in a regression, by quarter of the labels from the lowest.</summary>
    public double[] BoughtByGroup { get; }

    public double[] ArrivedByGroup { get; }

    private double[][] Tallies =>
        [SpendByStretch, BoughtByPrice, BoughtByCost, ArrivedByCost, BoughtByGroup, ArrivedByGroup];

    /// <summary>
    /// Watches the trials that <see cref="Simulator"/> runs, and gives a profile for each run of a trial.
    /// </summary>
    public static List<MarketProfile> Run(
        Dataset data,
        SimulationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        var plan = new RunPlan(data, options);
        var trials = TrialRunner.Run(options.Trials, options.Threads, WatchTrial, progress, cancellation);

        // Each trial's tallies are already divided by the number of trials, so their sums are the means.
        var totals = trials[0];
        foreach (var profiles in trials.Skip(1))
        {
            foreach (var (total, profile) in totals.Zip(profiles))
            {
                total.Add(profile);
            }
        }

        return totals;

        List<MarketProfile> WatchTrial(int number)
        {
            var trial = new Trial(data, options, number);
            return plan.Runs.ConvertAll(run => Watch(trial, run, options));
        }
    }

    private static MarketProfile Watch(Trial trial, PlannedRun run, SimulationOptions options)
    {
        bool isRegression = trial.Problem.Task == TaskKind.Regression;
        double[] quartiles = isRegression ? LabelQuartiles(trial.Sellers) : [];
        int groups = isRegression ? LabelGroups : trial.Schema.Target.Classes.Count;
        var profile = new MarketProfile(run.Strategy.Name, groups);
        double trialWeight = 1.0 / options.Trials;
        var buyer = trial.Start(run.Strategy, run.Budget);
        int arrivals = options.HasDeadline
            ? trial.Sellers.Length
            : Math.Min(trial.Sellers.Length, buyer.Terms.Arrivals);
        profile.Arrivals = trialWeight * arrivals;
        trial.Run(buyer, CountOffer, CountPurchase);
        foreach (var (record, cost) in trial.Sellers.Take(arrivals))
        {
            profile.ArrivedByCost[BandOf(cost)] += trialWeight;
            profile.ArrivedByGroup[GroupOf(record.Label)] += trialWeight;
        }

        return profile;

        void CountOffer(in Seller seller, in Offer offer) => Spend(offer.Number - 1, buyer.Terms.RecruitCost);

        void Spend(int arrival, Money amount) =>
            profile.SpendByStretch[(long)arrival * Stretches / arrivals] += trialWeight * amount.ToDouble();

        void CountPurchase(int arrival, Purchase purchase)
        {
            Spend(arrival, buyer.Terms.Fee.With(purchase.Paid));
            profile.BoughtByPrice[BandOf(purchase.Paid)] += trialWeight;
            profile.BoughtByCost[BandOf(purchase.Cost)] += trialWeight;
            profile.BoughtByGroup[GroupOf(purchase.Record.Label)] += trialWeight;
        }

        int BandOf(Money amount) => (int)Math.Min(Bands - 1, Bands * amount.ToDouble() / options.MaxPrice.ToDouble());

        int GroupOf(double label) => isRegression ? quartiles.Count(quartile => label >= quartile) : (int)label;
    }

    /// <summary>The least label of each group but the first.</summary>
    private static double[] LabelQuartiles(Sellers sellers)
    {
        double[] sorted = [.. sellers.Select(seller => seller.Record.Label).Order()];
        var quartiles = new double[LabelGroups - 1];
        for (int group = 1; group < LabelGroups; group++)
        {
            quartiles[group - 1] = sorted[(long)sorted.Length * group / LabelGroups];
        }

        return quartiles;
    }

    private void Add(MarketProfile other)
    {
        Arrivals += other.Arrivals;
        foreach (var (sum, tally) in Tallies.Zip(other.Tallies))
        {
            TensorPrimitives.Add<double>(sum, tally, sum);
        }
    }
}
