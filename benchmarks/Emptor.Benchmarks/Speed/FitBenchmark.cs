using System.Diagnostics;
using Emptor.Benchmarks.Stock;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Pricing.Adaptive;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Speed;

/// <summary>
/// The default learner's time beside scikit-learn's, and its growth with the purchases, for
/// <c>docs/benchmarks/speed.md</c>.
/// </summary>
internal sealed class FitBenchmark(string folder, TextWriter output)
{
    private const int Rounds = 7;

    public void Run()
    {
        var digits = Tasks.Digits(folder);
        output.Table("One MNIST trial at 320, on one thread", ["", "Time", "Over the SVM's"], BesideSvm(digits));

        // The peak is that of the whole process so far, so the rows go from the least memory to the most.
        var narrow = SyntheticTables.Make(100_000, 20, (x, random) =>
            SyntheticTables.Chance(2 * (x[0] + (x[1] * x[2]) + Math.Sin(2 * x[3])), random)
        );
        (string, Func<Dataset>)[] tables =
        [
            ("Synthetic, 20 features", () => narrow),
            ("MNIST, repeated", () => Tasks.Digits(folder)),
        ];
        output.Table(
            "One fit, on every processor",
            ["Records", "10,000", "100,000", "Ratio", "Peak memory"],
            tables.Select(Growth)
        );
    }

    private static IEnumerable<string[]> BesideSvm(Dataset digits)
    {
        using var python = new ScikitLearn();
        var options = new SimulationOptions
        {
            Budgets = [Money.FromMajor(320)],
            Trials = 1,
            Threads = 1,
        };
        var learners = Enum.GetValues<LearnerKind>();
        List<double> svm = [];
        var own = learners.ToDictionary(learner => learner, _ => new List<double>());
        for (int seed = 1; seed <= Rounds; seed++)
        {
            var market = new FlatMarket(digits, options with { Seed = seed }, 0);
            python.TestOn(market.TestRecords);
            svm.Add(market.FitStock(python, "SVM", market.Buy(price: null)).Seconds);
            foreach (var learner in learners)
            {
                var one = options with { Seed = seed, Strategies = [Strategies.Adaptive(new() { Learner = learner })] };
                own[learner].Add(Seconds(() => Simulator.Run(digits, one)));
            }
        }

        return
        [
            ["scikit-learn's `SVC`, on what a flat price buys", $"{Median(svm):F2} s", ""],
            .. learners.Select(learner =>
                new[]
                {
                    $"`--learner {learner.ToString().ToLowerInvariant()}`",
                    $"{Median(own[learner]):F2} s",
                    $"{Median(own[learner]) / Median(svm):F2}",
                }
            ),
        ];
    }

    private static string[] Growth((string Name, Func<Dataset> Read) table)
    {
        var (schema, records) = table.Read().Encode();
        var problem = LearningProblem.From(schema, records);

        // A row that is bought again would count once, so a short table is read again for further records.
        List<Example> supply = [.. records];
        while (supply.Count < 100_000)
        {
            supply.AddRange(table.Read().Encode().Records);
        }

        double small = Seconds(() => Fit(10_000));
        double large = Seconds(() => Fit(100_000));
        using var process = Process.GetCurrentProcess();
        return
        [
            table.Name,
            $"{small:F1} s",
            $"{large:F1} s",
            $"{large / small:F1}",
            $"{process.PeakWorkingSet64 / 1e6:N0} MB",
        ];

        Predictor Fit(int count)
        {
            PurchasedRecord[] purchases =
            [
                .. supply.Take(count).Select(record => new PurchasedRecord(record, Cost: 0)),
            ];
            return new KeptModel(problem, LearnerKind.Auto, new LinearFit(problem), purchases, Threads.All).Predictor;
        }
    }

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    private static double Seconds(Func<object> job)
    {
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
