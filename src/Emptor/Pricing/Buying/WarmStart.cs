using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Teaches a strategy the labelled records that its buyer already has.</summary>
internal static class WarmStart
{
    /// <summary>Hands the problem's warm start, if it has one, to a strategy's learning half.</summary>
    public static void Teach(ILiveStrategy strategy, LearningProblem problem)
    {
        // The records may be sorted by label, which would mislead an online learner.
        Example[] records = [.. problem.WarmStart];
        new SeededRandom(seed: 0).Shuffle(records);
        foreach (var record in records)
        {
            strategy.Learn(PurchasedRecord.FromPilot(record));
        }
    }
}
