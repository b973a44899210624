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

        double leastPrice = menu.RoundUp(cost).ToDouble();
        double atCost = leastPrice * menu.BuyProbability(worths, cost);
        if (payment == Payment.AtCost)
        {
            return atCost;
        }

        // Up to the higher of the two base prices, a sale is certain.
        double cap = menu.Cap.ToDouble();
        double higherBase = Math.Max(menu.Tariff.Main.Base(worths.Main), menu.Tariff.Floor.Base(worths.Floor));
        double certain = Math.Clamp(higherBase, leastPrice, cap);
        if (certain == cap || certain == 0)
        {
            return atCost + certain - leastPrice;
        }

        // Beyond it, the chance that either lottery reaches a price is the sum of theirs, less that of both.
        var main = PowerLaw.Of(menu.Tariff.Main, worths.Main, certain);
        var floor = PowerLaw.Of(menu.Tariff.Floor, worths.Floor, certain);
        var both = new PowerLaw(main.Chance * floor.Chance, main.Power + floor.Power);
        return atCost
            + (certain - leastPrice)
            + main.Integral(certain, cap)
            + floor.Integral(certain, cap)
            - both.Integral(certain, cap);
    }

    /// <summary>The chance of reaching a price x, from a starting price on: Chance · (x / start)^(−Power).</summary>
    private readonly record struct PowerLaw(double Chance, double Power)
    {
        public static PowerLaw Of(Lottery lottery, double worth, double start)
        {
            if (lottery.Tail == 0)
            {
                return new PowerLaw(Chance: 0, Power: 0);
            }

            double power = 1 / lottery.Tail;
            return new PowerLaw(Math.Pow(lottery.Base(worth) / start, power), power);
        }

        public double Integral(double start, double end)
        {
            if (Chance == 0)
            {
                return 0;
            }

            double ratio = end / start;
            double shape = Power == 1 ? Math.Log(ratio) : (Math.Pow(ratio, 1 - Power) - 1) / (1 - Power);
            return Chance * start * shape;
        }
    }
}
