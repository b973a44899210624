namespace Emptor.Theory;

/// <summary>The convex program of Lemma 6.1: minimise Σ Δ²/q subject to Σ q·c ≤ B and q ≤ 1.</summary>
internal static class AtCostProgram
{
    /// <summary>
    /// The K* for which q = min(1, Δ / (K*·√c)) is optimal. If the budget buys everything, the largest that does so.
    /// </summary>
    /// <remarks>
    /// K* = Σ Δ·√c over the uncertain arrivals, divided by the budget less the cost of the certain ones. Those are the
    /// ones with the highest Δ/√c, so it is enough to try each split of the sorted list.
    /// </remarks>
    public static double Solve(IEnumerable<(double Delta, double Cost)> arrivals, double budget)
    {
        var priced = arrivals
            .Where(arrival => arrival.Delta > 0 && arrival.Cost > 0)
            .OrderByDescending(arrival => arrival.Delta / Math.Sqrt(arrival.Cost))
            .ToList();
        double uncertainSum = priced.Sum(arrival => arrival.Delta * Math.Sqrt(arrival.Cost));
        double moneyLeft = budget;
        foreach (var (delta, cost) in priced)
        {
            double normalization = uncertainSum / moneyLeft;
            if (delta / Math.Sqrt(cost) <= normalization)
            {
                return normalization;
            }

            // Under that K this arrival's chance would pass 1, so it is one of the certain ones.
            uncertainSum -= delta * Math.Sqrt(cost);
            moneyLeft -= cost;
        }

        // The paper has K* = 0 here, which would also pay for the arrivals that have no gradient.
        return priced.Count == 0 ? 1 : priced[^1].Delta / Math.Sqrt(priced[^1].Cost);
    }
}
