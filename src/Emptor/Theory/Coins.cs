using Emptor.Pricing;

namespace Emptor.Theory;

/// <summary>
/// The instances of the lower bounds. A hypothesis is a probability vector over (heads, tails), and loses whatever it
/// put on the wrong side. Every flip has Δ = 1 under every hypothesis.
/// </summary>
public static class Coins
{
    /// <summary>The length of a hypothesis.</summary>
    public const int Dimension = 2;

    private static readonly ConvexLoss Heads = ConvexLoss.Linear([-1, 0], 1);
    private static readonly ConvexLoss Tails = ConvexLoss.Linear([0, -1], 1);
    private static readonly ConvexLoss NoCoin = ConvexLoss.Linear([0, 0], 1);

    /// <summary>
    /// Theorem 6.1: flips of a coin that shows heads with probability ½ + bias. With |bias| = √(cost / B), a budget
    /// of B cannot tell the sign of the bias, and every algorithm has a regret of order T·|bias| on one of the two.
    /// </summary>
    /// <param name="arrivals">T.</param>
    /// <param name="bias">ε, from −½ to ½.</param>
    /// <param name="cost">The cost of every flip.</param>
    /// <param name="random">The source of the flips.</param>
    public static IReadOnlyList<Arrival> Biased(int arrivals, double bias, Money cost, Random random) =>
        Diluted(arrivals, 1, bias, cost, random);

    /// <summary>
    /// Theorem 6.2: first free points that no hypothesis can do anything about, then flips. At a cost of 1 the
    /// share of flips is the instance's γ, and the regret is of order γ·T·|bias|.
    /// </summary>
    /// <param name="arrivals">T.</param>
    /// <param name="flipShare">The share of the arrivals that are flips, from 0 to 1.</param>
    /// <param name="bias">ε, from −½ to ½.</param>
    /// <param name="cost">The cost of every flip.</param>
    /// <param name="random">The source of the flips.</param>
    public static IReadOnlyList<Arrival> Diluted(int arrivals, double flipShare, double bias, Money cost, Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(arrivals);
        if (!(flipShare is >= 0 and <= 1 && Math.Abs(bias) <= 0.5))
        {
            throw new ArgumentException("The share of flips must be from 0 to 1, and the bias from −0.5 to 0.5.");
        }

        var rounds = new Arrival[arrivals];
        int useless = arrivals - (int)Math.Round(flipShare * arrivals);
        Array.Fill(rounds, new Arrival(NoCoin, Money.Zero), 0, useless);
        for (int round = useless; round < arrivals; round++)
        {
            bool showsHeads = random.NextDouble() < 0.5 + bias;
            rounds[round] = new Arrival(showsHeads ? Heads : Tails, cost);
        }

        return rounds;
    }
}
