using Emptor.Pricing.Lies;
using MathNet.Numerics.RootFinding;

namespace Emptor.Pricing;

/// <summary>The share of false labels at each cost. It can only fall as the cost rises.</summary>
/// <param name="costs">Rising costs.</param>
/// <param name="shares">The share up to each of them.</param>
internal sealed class LieRates(double[] costs, double[] shares)
{
    public static LieRates Even(double share) => new([0], [share]);

    /// <summary>One share up to a cost, and another above it.</summary>
    public static LieRates Step(double cost, double below, double above) =>
        new([cost, double.PositiveInfinity], [below, above]);

    /// <summary>
    /// The falling step function under which the labels are likeliest. That is isotonic regression, by pooling
    /// adjacent violators (Ayer and others, 1955).
    /// </summary>
    /// <param name="purchases">Purchases in order of cost.</param>
    /// <param name="lieRatios">How many times likelier each one's label is as a lie than as the truth.</param>
    public static LieRates Fit(PurchasedRecord[] purchases, double[] lieRatios)
    {
        var steps = new Stack<(int Start, int End, double Share)>();
        int end = 0;
        foreach (int count in purchases.CountBy(purchased => purchased.CostUnlessOwn).Select(cost => cost.Value))
        {
            int start = end;
            end += count;
            double share = LikeliestShare(purchases[start..end], lieRatios[start..end]);
            while (steps.TryPeek(out var cheaper) && cheaper.Share < share)
            {
                start = steps.Pop().Start;
                share = LikeliestShare(purchases[start..end], lieRatios[start..end]);
            }

            steps.Push((start, end, share));
        }

        var cheapestFirst = steps.Reverse().ToList();
        return new LieRates(
            [.. cheapestFirst.Select(step => purchases[step.End - 1].CostUnlessOwn)],
            [.. cheapestFirst.Select(step => step.Share)]
        );
    }

    /// <summary>The share at a cost, which is that of the next known cost at or above it.</summary>
    public double At(double cost)
    {
        int place = Array.BinarySearch(costs, cost);
        return shares[Math.Min(place >= 0 ? place : ~place, shares.Length - 1)];
    }

    private static double LikeliestShare(PurchasedRecord[] purchases, double[] lieRatios)
    {
        var (least, most) = (LieTest.Slips, 1 - LieTest.Slips);
        if (Slope(least) is not > 0)
        {
            return least;
        }

        return Slope(most) >= 0 ? most : Brent.FindRoot(Slope, least, most);

        // That of the log likelihood. The weight undoes a price that favoured a label for being a surprise.
        double Slope(double share) =>
            purchases
                .Zip(lieRatios, (one, ratio) => (ratio - 1) / double.Lerp(1, ratio, share) / one.SurpriseFactor)
                .Sum();
    }
}
