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
            .Where(a => a.Delta > 0 && a.Cost > 0)
            .OrderByDescending(a => a.Delta / Math.Sqrt(a.Cost))
            .ToList();
        double uncertain = priced.Sum(a => a.Delta * Math.Sqrt(a.Cost)),
            left = budget;
        foreach (var (delta, cost) in priced)
        {
            if (delta / Math.Sqrt(cost) <= uncertain / left)
            {
                return uncertain / left;
            }

            uncertain -= delta * Math.Sqrt(cost);
            left -= cost;
        }

        // The paper has K* = 0 here, which would also pay for the arrivals that have no gradient.
        return priced.Count == 0 ? 1 : priced[^1].Delta / Math.Sqrt(priced[^1].Cost);
    }
}
