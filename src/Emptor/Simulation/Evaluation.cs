using Emptor.Learning;
using Emptor.Records;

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
    private const int Lead = 4;

    /// <summary>Scores a blend at once, and linear models in groups that each take one pass over the rows.</summary>
    public static List<Evaluation> Of(
        IEnumerable<Predictor> models,
        Example[] records,
        int[] rows,
        LearningProblem problem,
        Workers workers
    )
    {
        long size = problem.Outputs * ((long)rows.Length + problem.Dimension);
        int groupSize = (int)Math.Clamp(Scorecard.MostScores / size, 1, MostModelsAtOnce);
        List<Evaluation> results = [];
        List<Scorecard> group = [];
        foreach (var model in models)
        {
            var card = new Scorecard(model, problem, rows.Length);
            if (model.Blend is null)
            {
                group.Add(card);
            }

            if (model.Blend is not null || group.Count == groupSize)
            {
                FinishGroup();
            }

            if (model.Blend is not null)
            {
                var scores = model.ScoreEach(rows.Length, i => records[rows[i]].Features, workers);
                foreach (var (own, row) in scores.Zip(rows))
                {
                    card.Add(own, records[row].Label);
                }

                results.Add(card.Finish());
            }
        }

        FinishGroup();
        return results;

        void FinishGroup()
        {
            ScoreLinearly([.. group], records, rows);
            results.AddRange(group.Select(card => card.Finish()));
            group.Clear();
        }
    }

    private static void ScoreLinearly(Scorecard[] cards, Example[] records, int[] rows)
    {
        for (int i = 0; cards.Length > 0 && i < rows.Length; i++)
        {
            if (i + (2 * Lead) < rows.Length)
            {
                CpuCache.Prefetch(in records[rows[i + (2 * Lead)]]);
                records[rows[i + Lead]].Features.Prefetch();
            }

            foreach (var card in cards)
            {
                card.Add(records[rows[i]]);
            }
        }
    }
}
