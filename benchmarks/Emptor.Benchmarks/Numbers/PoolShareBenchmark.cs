using Emptor.Benchmarks.Labels;
using Emptor.Estimates;
using Emptor.Labels;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Numbers;

/// <summary>How precise a class's share of a pool is, from real models' answers and an expert's.</summary>
internal sealed class PoolShareBenchmark(string folder, int trials, TextWriter output)
{
    private static readonly (string Set, string Class, string Budget)[] Studies =
    [
        ("politeness", "polite", "511"),
        ("framing", "yes", "653"),
    ];

    private static readonly int[] Checks = [30, 100, 500];

    public void Run()
    {
        output.Table(
            "For a budget: the interval's width, and how often it held",
            ["Data, class", "Budget", "Truth", "`majority` with PPI++", "`adaptive`"],
            Studies.Select(study =>
                ForBudget(new LabelSet(Path.Combine(folder, "machines", study.Set)), study.Class, study.Budget)
            )
        );
        var sets = LabelSet.In(Path.Combine(folder, "machines"), Path.Combine(folder, "crowd"));
        output.Table(
            "From a spot check of every answer: the rarest class's share, and the busiest worker's accuracy",
            ["Data", "Checks", "Truth", "By the labels", "Checks alone", "With the answers", "Worker's interval held"],
            sets.SelectMany(FromSpotChecks)
        );
    }

    private string[] ForBudget(LabelSet set, string label, string budget)
    {
        string options = $"--trusted expert --budget {budget} --strategy majority,adaptive --trials {trials}";
        var results = set.Simulate([
            "--answers",
            set.Expert,
            "--share",
            label,
            .. options.Split(' '),
            .. set.WithoutFeatures,
        ]);
        var shares = results.Select(result => result?["statistic"]).ToList();
        return
        [
            $"{set.Name}, {label}",
            budget,
            LabelSet.Share(shares[0], "truth"),
            .. shares.Select(share => $"{(double?)share?["width"]:.0000}, {100 * (double?)share?["coverage"]:F1}%"),
        ];
    }

    private IEnumerable<string[]> FromSpotChecks(LabelSet set)
    {
        var (withFeatures, gold, answers) = set.Read();
        var pool = new LabelPool(withFeatures.Items, withFeatures.Classes);
        var fit = LabelInference.Of(pool, answers, Threads.All).Fit;
        int[] items = new Crowd(pool, gold, answers).Scored;
        int rarest = items.CountBy(item => gold[item]).MinBy(count => count.Value).Key;
        double truth = items.Average(item => gold[item] == rarest ? 1.0 : 0);
        foreach (int checks in Checks.Where(checks => checks < items.Length))
        {
            var draws = Threads.All.Map(trials, trial =>
                SpotCheck.DrawAndLabel(items, checks, item => gold[item], new SeededRandom(seed: 1, trial))
            );
            yield return
            [
                set.Name,
                $"{checks}",
                $"{truth:.000}",
                $"{items.Average(item => fit.Beliefs.LabelOf(item) == rarest ? 1.0 : 0):.000}",
                Describe(predict: null),
                Describe(PoolPredictions.CrossFitted(fit)),
                items.Length == gold.Length ? WorkerCoverage(fit, gold, draws) : "",
            ];

            string Describe(Predictions? predict)
            {
                Statistic[] shares = Threads.All.Map(trials, trial =>
                    ShareEstimator.Estimate(pool.Classes, items, _ => null, draws[trial], predict)[rarest]
                );
                var result = new StatisticTrials(truth, shares);
                return $"{result.Width:.000}, {NumberBenchmark.Held(result)}";
            }
        }
    }

    private static string WorkerCoverage(LabelFit fit, int[] gold, DrawnItem[][] draws)
    {
        int busiest = fit.Answers.CountByWorker(fit.Workers.Length).Index().MaxBy(count => count.Item).Index;
        var own = fit.Answers.OfWorkers(fit.Workers.Length, worker => worker == busiest);
        double truth =
            (double)
                Enumerable
                    .Range(0, gold.Length)
                    .Count(item => own.LabelsFor(item) is [var label] && label == gold[item]) / own.Count;
        var measured = draws.Select(drawn => CheckedWorkers.Measure(fit, drawn)[busiest]).OfType<MeasuredAccuracy>();
        return $"{100 * measured.Average(one => IntervalCoverage.Holds(one.Low, one.High, truth) ? 1.0 : 0):F1}%";
    }
}
