using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Teaches a strategy the labelled records that its buyer already has.</summary>
internal static class WarmStart
{
    /// <summary>Hands the problem's warm start, if it has one, to a strategy's learning half.</summary>
    public static void Teach(ILiveStrategy strategy, LearningProblem problem)
    {
        // The records may be sorted by label, which would mislead an online learner and the test below.
        Example[] records = [.. problem.WarmStart];
        new SeededRandom(seed: 0).Shuffle(records);
        int firstFit = 2 * records.Length / 3;
        foreach (var (index, record) in records.Index())
        {
            // Prices trust a model only as far as it has foretold records that it had not seen.
            if (index == firstFit)
            {
                _ = strategy.FitParameters();
            }

            strategy.Learn(PurchasedRecord.FromPilot(record));
        }
    }
}
