namespace Emptor.Pricing.Lies;

/// <summary>The share of false labels at each cost. It can only fall as the cost rises.</summary>
internal sealed class LieRates
{
    /// <summary>The shares that a cost can have, from the highest down.</summary>
    private static readonly double[] Levels = [0.99, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.33, 0.26, 0.2, 0.14, 0.08, 0.01];

    /// <summary>The prior number of steps down to each level, over all the costs.</summary>
    private const double StepsToALevel = 0.15;

    /// <summary>The most expensive records are taken to be true, unless they show otherwise by this factor.</summary>
    private const double OddsOfATrueEnd = 20;

    private readonly double[] _costs;
    private readonly double[] _shares;

    private LieRates(double[] costs, double[] shares)
    {
        _costs = costs;
        _shares = shares;
    }

    public static LieRates Even(double share) => new([0], [share]);

    /// <summary>One share up to a cost, and another above it.</summary>
    public static LieRates Step(double cost, double below, double above) =>
        new([cost, double.PositiveInfinity], [below, above]);

    /// <summary>
    /// The mean over all the ways in which the share could step down, each weighted by how well it explains the
    /// labels. That is the forward-backward algorithm, with the levels as the states of a hidden Markov chain.
    /// </summary>
    /// <param name="purchases">Purchases in order of cost.</param>
    /// <param name="lieRatios">How many times likelier each one's label is as a lie than as the truth.</param>
    /// <param name="mostShare">The highest share that any cost may have.</param>
    public static LieRates Fit(PurchasedRecord[] purchases, double[] lieRatios, double mostShare)
    {
        var byCost = purchases.Zip(lieRatios).GroupBy(pair => pair.First.CostUnlessOwn).ToArray();
        double[][] likelihoods = Array.ConvertAll(byCost, LikelihoodByLevel);
        double stepChance = StepsToALevel / byCost.Length;
        double[][] fromCheaper = Forward(likelihoods, stepChance, mostShare);

        var shares = new double[byCost.Length];
        double[] fromCostlier = [.. Levels.Select(PriorAtTheEnd)];
        for (int group = byCost.Length - 1; group >= 0; group--)
        {
            double[] chances = Normalized(fromCheaper[group].Zip(fromCostlier, Product));
            shares[group] = chances.Zip(Levels, Product).Sum();
            double[] here = [.. fromCostlier.Zip(likelihoods[group], Product)];
            fromCostlier = Normalized(here.Select((stay, level) => stay + (stepChance * here.Skip(level + 1).Sum())));
        }

        return new LieRates(Array.ConvertAll(byCost, group => group.Key), shares);
    }

    /// <summary>The share at a cost, which is that of the next known cost at or above it.</summary>
    public double At(double cost)
    {
        int place = Array.BinarySearch(_costs, cost);
        return _shares[Math.Min(place >= 0 ? place : ~place, _shares.Length - 1)];
    }

    /// <summary>
    /// If most of the most expensive labels could be false, swapping every label would explain them as well.
    /// </summary>
    private static double PriorAtTheEnd(double level)
    {
        if (level == Levels[^1])
        {
            return OddsOfATrueEnd;
        }

        return level < 0.5 ? 1 : 0;
    }

    private static double[][] Forward(double[][] likelihoods, double stepChance, double mostShare)
    {
        var forward = new double[likelihoods.Length][];
        double[] last = [.. Levels.Select(level => level <= mostShare ? 1.0 : 0)];
        foreach (var (group, likelihood) in likelihoods.Index())
        {
            double[] before = last;
            var arriving = before.Select((stay, level) => stay + (stepChance * before.Take(level).Sum()));
            forward[group] = last = Normalized(arriving.Zip(likelihood, Product));
        }

        return forward;
    }

    private static double[] LikelihoodByLevel(IEnumerable<(PurchasedRecord Purchased, double LieRatio)> group)
    {
        const double LeastLog = -200;
        double[] logs = Array.ConvertAll(Levels, level =>
            group.Sum(pair => Math.Log(double.Lerp(1, pair.LieRatio, level)) / pair.Purchased.SurpriseFactor)
        );
        double best = logs.Max();
        return Array.ConvertAll(logs, log => Math.Exp(Math.Max(LeastLog, log - best)));
    }

    private static double Product(double first, double second) => first * second;

    /// <summary>Scaled to add up to 1. None is quite zero, so that later evidence can still tell.</summary>
    private static double[] Normalized(IEnumerable<double> values)
    {
        const double Least = 1e-100;
        double[] all = [.. values];
        double total = all.Sum();
        return Array.ConvertAll(all, value => Math.Max(Least, value / total));
    }
}
