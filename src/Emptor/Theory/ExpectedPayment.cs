using Emptor.Pricing;

namespace Emptor.Theory;

/// <summary>What a seller is paid on average over the draws, exact up to the price step.</summary>
internal static class ExpectedPayment
{
    /// <summary>
    /// At cost, q·c. At the posted price, q·c plus the integral of Pr[price ≥ x] from c to the cap, which for the
    /// paper's lottery is (Δ/K)·(2√cap − √max(c, c*)), or simply the cap once c* is above it.
    /// </summary>
    public static double Of(in Menu menu, Worths worths, Money cost, Payment payment)
    {
        if (cost > menu.Cap)
        {
            return 0;
        }

        double c = menu.RoundUp(cost).ToDouble(),
            cap = menu.Cap.ToDouble();
        double atCost = c * menu.BuyProbability(worths, cost);
        if (payment == Payment.AtCost)
        {
            return atCost;
        }

        // Up to the higher base price a sale is certain. Beyond it each lottery's chance falls as a power of the price.
        var (main, floor) = (menu.Tariff.Main, menu.Tariff.Floor);
        double certain = Math.Clamp(Math.Max(main.Base(worths.Main), floor.Base(worths.Floor)), c, cap);
        if (certain == cap || certain == 0)
        {
            return atCost + certain - c;
        }

        var (a, b) = (Decay(main, worths.Main, certain), Decay(floor, worths.Floor, certain));
        return atCost
            + (certain - c)
            + Integral(a.Chance, a.Power)
            + Integral(b.Chance, b.Power)
            - Integral(a.Chance * b.Chance, a.Power + b.Power);

        double Integral(double chance, double power) =>
            chance == 0
                ? 0
                : chance
                    * certain
                    * (power == 1 ? Math.Log(cap / certain) : (Math.Pow(cap / certain, 1 - power) - 1) / (1 - power));
    }

    private static (double Chance, double Power) Decay(Lottery lottery, double worth, double price) =>
        lottery.Tail == 0 ? (0, 0) : (Math.Pow(lottery.Base(worth) / price, 1 / lottery.Tail), 1 / lottery.Tail);
}
