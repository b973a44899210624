using Emptor.Pricing;

namespace Emptor.Theory.Experiments;

/// <summary>Flips of a coin whose costs are chosen to mislead, under a max price other than 1.</summary>
/// <param name="Name">The name in results.</param>
/// <param name="FlipShare">The share of the arrivals that are flips. The others come first, and are useless.</param>
/// <param name="IsExpensive">Whether the arrival of a round costs the max price.</param>
internal sealed record MisleadingCosts(string Name, double FlipShare, Func<int, Arrival, bool> IsExpensive)
{
    private const int Rounds = 2000;
    private const double Bias = 0.15;

    private static readonly Money Budget = Money.FromMajor(200);
    private static readonly Money Expensive = Money.FromMajor(4);
    private static readonly Money Cheap = Money.FromMajor(0.04m);

    private static readonly MisleadingCosts[] All =
    [
        new("all expensive", FlipShare: 1, (_, _) => true),
        new("all cheap", FlipShare: 1, (_, _) => false),
        new("expensive first", FlipShare: 1, (round, _) => round < Rounds / 4),
        new("expensive last", FlipShare: 1, (round, _) => round >= Rounds * 3 / 4),
        new("heads expensive", FlipShare: 1, (_, arrival) => arrival.Loss.Value([1, 0]) == 0),
        new("useless points expensive", FlipShare: 0.5, (round, _) => round < Rounds / 2),
    ];

    /// <summary>Every sequence, under each payment rule and each kind of knowledge.</summary>
    public static IEnumerable<TheorySetting> Settings(string experiment) =>
        from payment in (Payment[])[Payment.Posted, Payment.AtCost]
        from sequence in All
        from rule in KnowledgeRule.For(payment)
        select new TheorySetting(experiment, sequence.Name, rule, TermsFor(payment), Bias, sequence.Arrivals);

    private static Terms TermsFor(Payment payment) =>
        new()
        {
            Budget = Budget,
            Arrivals = Rounds,
            MaxPrice = Expensive,
            Payment = payment,
        };

    private IReadOnlyList<Arrival> Arrivals(double bias, Random random)
    {
        var flips = Coins.Diluted(Rounds, FlipShare, bias, Cheap, random);
        return
        [
            .. flips.Select(
                (arrival, round) => arrival with { Cost = IsExpensive(round, arrival) ? Expensive : Cheap }
            ),
        ];
    }
}
