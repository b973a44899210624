using Emptor.Cli.Display;
using Emptor.Files.Tables;
using Emptor.Simulation;

namespace Emptor.Cli.Simulating;

/// <summary>What a reader must know so as not to take a result for more than it is.</summary>
internal static class SimulationNotices
{
    public static List<Notice> Of(SimulationSummary summary)
    {
        List<Notice> notices = [];
        int pilot = Trial.PilotSize(summary.Data);
        if (summary.Arrivals > pilot)
        {
            notices.Add(
                new Notice(
                    $"The file has {Wording.Count(pilot, "record")} to sell, so each of them arrives about "
                        + $"{NumberText.Significant((double)summary.Arrivals / pilot, 2)} times, with a fresh cost. That shows how more sellers lower "
                        + "the price. It cannot show rare kinds of record that the file lacks, or any error below what all of its records "
                        + "give, so a real market of this size would probably do better."
                )
            );
        }

        var empty = summary
            .DistinctRows.Where(row => row.Result.Bought.Mean < 1)
            .Select(row => summary.Describe(row.Result))
            .ToList();
        if (empty.Count > 0)
        {
            notices.Add(
                new Notice($"Runs of {string.Join(", ", empty)} bought nothing, so their models only guess.", "Budgets")
            );
        }

        var headline = summary.Headline;
        if (
            empty.Count == 0
            && !summary.HasNoBudget(headline)
            && headline.Spend.Mean < 0.75 * headline.Budget.ToDouble()
        )
        {
            notices.Add(
                new Notice($"The {Wording.Count(summary.Arrivals, "seller")} ran out before the money did.", "Arrivals")
            );
        }

        if (headline.Error.Mean < 0.01 * summary.GuessingError)
        {
            notices.Add(
                new Notice(
                    "An error this low often means that a column gives the label away, and would not be known for a new record.",
                    "Ignore"
                )
            );
        }

        if (summary.Rows.All(row => row.Diagnostics is []))
        {
            notices.Add(
                new Notice(
                    "Diagnostics are of the paper's online learner, which adaptive and flat do not use.",
                    "Strategies"
                )
            );
        }

        return notices;
    }
}
