using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>What a simulation of buying labels compares.</summary>
public sealed record LabelSimulationOptions
{
    /// <summary>From 1 to 100 budgets, each above zero.</summary>
    public required IReadOnlyList<Money> Budgets { get; init; }

    /// <summary>The strategies. The default is all of them.</summary>
    public IReadOnlyList<LabelStrategy> Strategies { get; init; } = Enum.GetValues<LabelStrategy>();

    /// <summary>
    /// What it is worth to raise the accuracy by 0.01. The adaptive strategy then buys no answer that is worth less
    /// than its price. The default is null, to go on until every item is settled.
    /// </summary>
    public Money? PointWorth { get; init; }

    /// <inheritdoc cref="LabelBuyerOptions.Confidence" />
    public double Confidence { get; init; } = Settling.UsualConfidence;

    /// <summary>
    /// How many random items are checked, to measure the accuracy. Where some workers are trusted, only the adaptive
    /// strategy has a spot check, and pays them for it: see <see cref="LabelBuyerOptions.SpotChecks" />. Otherwise the
    /// true labels stand for a check of your own, which is free. The default is null, for 100 at most.
    /// </summary>
    public int? SpotChecks { get; init; }

    /// <summary>
    /// Whether the adaptive strategy can choose whom to ask. The default is false: workers come and go as they do in a
    /// campaign, and it chooses only what to ask them.
    /// </summary>
    public bool WorkersAreOnCall { get; init; }

    /// <summary>The number of trials, from 1 to a million. The default is 5.</summary>
    public int Trials { get; init; } = 5;

    /// <summary>
    /// A class whose share of the pool is estimated. Where some workers are trusted, every strategy then spends for
    /// that: see <see cref="LabelBuyerOptions.Share" />. The default is null.
    /// </summary>
    public string? Share { get; init; }

    /// <summary>Fixes the results, on any number of threads. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many runs work at once. The default is one for each processor.</summary>
    public int? Threads { get; init; }

    internal void Validate()
    {
        Check(
            Budgets.Count is >= 1 and <= Limits.Budgets && Budgets.All(budget => budget > Money.Zero),
            $"There must be 1 to {Limits.Budgets} budgets, each above zero.",
            nameof(Budgets)
        );
        Check(
            Strategies.Count > 0 && Strategies.All(Enum.IsDefined),
            "Name at least one strategy.",
            nameof(Strategies)
        );
        LabelBuyerOptions.Check(Confidence, PointWorth, SpotChecks);
        Check(Trials is >= 1 and <= Limits.Trials, "There must be 1 to a million trials.", nameof(Trials));
        Check(Threads is null or (>= 1 and <= Limits.Threads), "There must be 1 to 1,024 threads.", nameof(Threads));
    }

    private static void Check(bool isValid, string rule, string setting)
    {
        if (!isValid)
        {
            throw new InputException(rule, setting);
        }
    }
}
