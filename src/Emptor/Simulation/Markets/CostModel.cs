namespace Emptor.Simulation;

/// <summary>How simulated sellers come by their private costs. Implementations must be thread-safe.</summary>
/// <remarks>M is the max price. Lists have one entry for each row of the data set.</remarks>
public abstract class CostModel
{
    private const double LogNormalMedian = 0.3;
    private const double LogNormalDeviation = 0.6;

    /// <summary>Uniform on [0, M].</summary>
    public static CostModel Uniform { get; } = new RowCosts((_, max, random) => max * random.NextDouble());

    /// <summary>min(M, 0.3·M·exp(0.6·Z)), with Z standard normal: few are very cheap.</summary>
    public static CostModel LogNormal { get; } = new RowCosts((_, max, random) => max * LogNormalShare(random));

    /// <summary>M for everyone.</summary>
    public static CostModel Constant { get; } = new RowCosts((_, max, _) => max);

    /// <summary>
    /// What a panel's members asked on top of their base pay, in dollars, whatever M is: 78% ask for nothing, 12% for
    /// up to 20, and 5.5% refuse any sum. The shares are derived from Berke and others (2024).
    /// </summary>
    public static CostModel Survey { get; } = new RowCosts((_, _, random) => SurveyAsks.At(random.NextDouble()));

    /// <summary>The number of rows that the model was made for, if it depends on the row.</summary>
    internal int? RowCount { get; private init; }

    /// <summary>Uniform on [M/2, M] for the expensive rows, and on [0, M/2] for the others.</summary>
    public static CostModel Tiers(IEnumerable<bool> expensive)
    {
        bool[] isExpensive = [.. expensive];
        return new RowCosts(CostOf) { RowCount = isExpensive.Length };

        double CostOf(int row, double maxPrice, Random random)
        {
            int tier = isExpensive[row] ? 1 : 0;
            return maxPrice * (tier + random.NextDouble()) / 2;
        }
    }

    /// <summary>M for a fifth of the sellers, and nothing for the rest.</summary>
    /// <param name="expensive">
    /// The rows that the fifth is drawn from, or null for all. If too few, all are expensive.
    /// </param>
    public static CostModel TwoPoint(IEnumerable<bool>? expensive = null)
    {
        bool[]? isExpensive = expensive?.ToArray();
        return new TwoPointCosts(isExpensive) { RowCount = isExpensive?.Length };
    }

    /// <summary>A known cost for each row, in major units. Sellers who cost more than M never sell.</summary>
    public static CostModel Given(IEnumerable<double> costs)
    {
        double[] known = [.. costs];
        return new RowCosts((row, _, _) => known[row]) { RowCount = known.Length };
    }

    /// <summary>Writes each seller's cost, in major units: finite and not negative.</summary>
    /// <param name="rows">The sellers' rows in the data set, in order of arrival.</param>
    /// <param name="maxPrice">M.</param>
    /// <param name="random">The only source of randomness to use, so that a seed fixes the result.</param>
    /// <param name="costs">One place for each seller.</param>
    public abstract void Assign(ReadOnlySpan<int> rows, double maxPrice, Random random, Span<double> costs);

    private static double LogNormalShare(Random random) =>
        Math.Min(1, LogNormalMedian * Math.Exp(LogNormalDeviation * SeededRandom.Normal(random)));

    private sealed class RowCosts(Func<int, double, Random, double> costOf) : CostModel
    {
        public override void Assign(ReadOnlySpan<int> rows, double maxPrice, Random random, Span<double> costs)
        {
            for (int i = 0; i < rows.Length; i++)
            {
                costs[i] = costOf(rows[i], maxPrice, random);
            }
        }
    }

    private sealed class TwoPointCosts(bool[]? expensive) : CostModel
    {
        private const double SellersPerExpensiveOne = 5;

        public override void Assign(ReadOnlySpan<int> rows, double maxPrice, Random random, Span<double> costs)
        {
            int[] rowOf = rows.ToArray();
            int[] candidates = [.. Enumerable.Range(0, rowOf.Length).Where(seller => MayBeExpensive(rowOf[seller]))];
            random.Shuffle(candidates);
            int expensiveCount = (int)Math.Round(rowOf.Length / SellersPerExpensiveOne);
            costs.Clear();
            foreach (int seller in candidates.Take(expensiveCount))
            {
                costs[seller] = maxPrice;
            }
        }

        private bool MayBeExpensive(int row) => expensive is null || expensive[row];
    }
}
