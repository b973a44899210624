using Emptor.Files.Tables;
using Emptor.Pricing.Adaptive;
using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>What a reader must know so as not to take a result for more than it is.</summary>
internal static class SimulationNotices
{
    /// <summary>A strategy that spends less than this share of its budget has run out of sellers.</summary>
    private const double ShareUsuallySpent = 0.75;

    /// <summary>An error below this share of a guess's is too good to be true.</summary>
    private const double SuspectErrorShare = 0.01;

    public static IEnumerable<Notice> Of(SimulationSummary summary)
    {
        int recordsToSell = Trial.RowsForSale(summary.Data, summary.Options);
        if (summary.Recruits > recordsToSell)
        {
            yield return RepeatedRecords(recordsToSell, summary.Recruits);
        }

        var headline = summary.Headline;
        var emptyRuns = summary.DistinctRows.Select(row => row.Result).Where(result => result.Bought.Mean < 1).ToList();
        bool leftMoney = headline.Spend.Mean < ShareUsuallySpent * headline.Budget.ToDouble();
        if (emptyRuns.Count > 0)
        {
            string runs = string.Join(", ", emptyRuns.Select(summary.Describe));
            yield return new Notice($"Runs of {runs} bought nothing, so their models only guess.", "Budgets");
        }
        else if (leftMoney && !summary.HasNoBudget(headline) && !summary.MayStop)
        {
            string sellers = Phrase.Count(summary.Recruits, "seller");
            yield return new Notice($"The {sellers} ran out before the money did.", "Arrivals");
        }

        if (summary.Options.EstimateError && headline is { Strategy: "adaptive", OwnEstimate: null })
        {
            string fewest = Phrase.Count(ErrorEstimator.FewestRecords, "record");
            yield return new Notice($"An estimate of the error needs {fewest}, and no trial had that many.", "Budgets");
        }

        if (headline.Error.Mean < SuspectErrorShare * summary.GuessingError)
        {
            yield return new Notice(
                "An error this low often means that a column gives the label away, "
                    + "and would not be known for a new record.",
                "Ignore"
            );
        }

        if (summary.Rows.All(row => row.Diagnostics is []))
        {
            yield return new Notice(
                "Diagnostics are of the paper's online learner, which adaptive and flat do not use.",
                "Strategies"
            );
        }
    }

    private static Notice RepeatedRecords(int records, int arrivals)
    {
        string times = NumberText.Significant((double)arrivals / records, digits: 2);
        return new Notice(
            $"The file has {Phrase.Count(records, "record")} to sell, so each of them arrives about {times} times, "
                + "with a fresh cost. That shows how more sellers lower the price. It cannot show rare kinds of record "
                + "that the file lacks, or any error below what all of its records give, so a real market of this size "
                + "would probably do better."
        );
    }
}
