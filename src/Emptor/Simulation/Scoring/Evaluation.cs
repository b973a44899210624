using Emptor.Learning;

namespace Emptor.Simulation;

/// <summary>How a model did on the test rows. Only <paramref name="Error"/> applies to a regression.</summary>
/// <param name="Error">The error that the goal counts.</param>
/// <param name="LogLoss">The mean of −ln p, for the probability p of the true class.</param>
/// <param name="Auc">The area under the ROC curve.</param>
/// <param name="BalancedError">The mean of the classes' error rates.</param>
/// <param name="ErrorRate">The share of the rows that it gets wrong.</param>
internal sealed record Evaluation(
    double Error,
    double? LogLoss = null,
    double? Auc = null,
    double? BalancedError = null,
    double? ErrorRate = null
)
{
    private const int MostModelsAtOnce = 8;

    /// <summary>How many rows ahead features are fetched into the cache.</summary>
    private const int PrefetchDistance = 4;

    /// <summary>Scores a blend at once, and linear models in groups that each take one pass over the rows.</summary>
    public static List<Evaluation> Of(
        IEnumerable<Predictor> models,
        Example[] records,
        int[] rows,
        LearningProblem problem,
        Threads threads
    )
    {
        long numbersPerModel = problem.Outputs * ((long)rows.Length + problem.Dimension);
        int groupSize = (int)Math.Clamp(Scorecard.MostScores / numbersPerModel, 1, MostModelsAtOnce);
        List<Evaluation> results = [];
        List<Scorecard> group = [];
        foreach (var model in models)
        {
            var card = new Scorecard(model, problem, rows.Length);
            if (model.Blend is not null)
            {
                // The linear models before it finish first, to keep the results in order.
                FinishGroup();
                ScoreBlend(model, card, records, rows, threads);
                results.Add(card.Finish());
                continue;
            }

            group.Add(card);
            if (group.Count == groupSize)
            {
                FinishGroup();
            }
        }

        FinishGroup();
        return results;

        void FinishGroup()
        {
            if (group.Count > 0)
            {
                ScoreLinearModels([.. group], records, rows);
                results.AddRange(group.Select(card => card.Finish()));
                group.Clear();
            }
        }
    }

    private static void ScoreBlend(Predictor model, Scorecard card, Example[] records, int[] rows, Threads threads)
    {
        var scoresByRow = model.ScoreEach(rows.Length, i => records[rows[i]].Features, threads);
        foreach (var (scores, row) in scoresByRow.Zip(rows))
        {
            card.Add(scores, records[row].Label);
        }
    }

    private static void ScoreLinearModels(Scorecard[] cards, Example[] records, int[] rows)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            // A record holds the address of its features, so it is fetched from twice as far ahead as they are.
            int near = i + PrefetchDistance;
            int far = near + PrefetchDistance;
            if (far < rows.Length)
            {
                CpuCache.Prefetch(in records[rows[far]]);
                records[rows[near]].Features.Prefetch();
            }

            foreach (var card in cards)
            {
                card.Add(records[rows[i]]);
            }
        }
    }
}
