using Emptor.Files.Input;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Labels;
using Emptor.Pricing;

namespace Emptor.Benchmarks.Labels;

/// <summary>How soon a careless worker is stopped, and how often a careful one is.</summary>
/// <param name="data">The folder of public data.</param>
/// <param name="trials">The trials of each row.</param>
/// <param name="output">Gets the table.</param>
internal sealed class CarelessBenchmark(string data, int trials, TextWriter output)
{
    private const int Items = 2_000;
    private const int AnswersForAnItem = 2;
    private const string Careless = "careless";

    private static readonly double[] CarefulAccuracies = [0.8, 0.85, 0.9, 0.95];

    public void Run() =>
        output.Table(
            "A careless worker",
            [
                "Data",
                "They answer",
                "Known labels",
                "Their answers, median",
                "At most",
                "Never stopped",
                "Careful workers stopped",
                "Accuracy",
            ],
            from name in (string[])["banking77", "sms-spam"]
            let truths = ReadLabels(name)
            from guesses in (bool[])[true, false]
            from known in (int[])[0, 50]
            select Row(name, truths, guesses, known)
        );

    private static Outcome Play(string[] allTruths, bool guesses, int known, int seed)
    {
        var random = new SeededRandom(seed);
        string[] truths = random.GetItems(allTruths, Items);
        string[] classes = [.. allTruths.Distinct()];
        string commonest = allTruths.CountBy(label => label).MaxBy(label => label.Value).Key;
        var pool = new LabelPool(
            [.. Enumerable.Range(0, Items).Select(item => $"{item}")],
            classes,
            features: null,
            locate: _ => "",
            truths.Select((truth, item) => item < known ? truth : null)
        );
        var options = new LabelBuyerOptions { Budget = Money.FromMajor(AnswersForAnItem * Items), Seed = seed };
        var buyer = new LabelBuyer(pool, options);
        var names = CarefulAccuracies.Select(accuracy => $"{accuracy}").Append(Careless);
        LabelWorker[] workers = [.. names.Select(name => new LabelWorker(name, Money.FromMajor(1)))];
        for (bool hasAsked = true; hasAsked; )
        {
            hasAsked = false;
            foreach (var (place, worker) in workers.Index())
            {
                if (buyer.Ask(worker) is { } question)
                {
                    buyer.TakeAnswer(question, AnswerOf(place, truths[question.ItemNumber]));
                    hasAsked = true;
                }
            }
        }

        var inference = buyer.Infer();
        return new Outcome(
            inference.Workers.Single(worker => worker.Worker == Careless).Answers,
            buyer.StoppedWorkers.Contains(Careless),
            buyer.StoppedWorkers.Count(name => name != Careless),
            inference.Labels.Zip(truths).Average(one => one.First.Label == one.Second ? 1.0 : 0)
        );

        string AnswerOf(int worker, string truth) =>
            worker == CarefulAccuracies.Length ? (guesses ? AnyOf(classes) : commonest)
            : random.NextDouble() < CarefulAccuracies[worker] ? truth
            : AnyOf([.. classes.Where(label => label != truth)]);

        string AnyOf(string[] labels) => labels[random.Next(labels.Length)];
    }

    private string[] Row(string name, string[] truths, bool guesses, int known)
    {
        Outcome[] outcomes =
        [
            .. Enumerable.Range(1, trials).AsParallel().Select(seed => Play(truths, guesses, known, seed)),
        ];
        int[] answers = [.. outcomes.Select(outcome => outcome.Answers).Order()];
        return
        [
            name,
            guesses ? "at random" : "the commonest class",
            $"{known}",
            $"{answers[trials / 2]}",
            $"{answers[^1]}",
            $"{outcomes.Count(outcome => !outcome.IsStopped)} of {trials}",
            $"{outcomes.Sum(outcome => outcome.CarefulStopped)} of {trials * CarefulAccuracies.Length}",
            $"{outcomes.Average(outcome => outcome.Accuracy):.000}",
        ];
    }

    private string[] ReadLabels(string name)
    {
        var table = TableReader.Read(new InputFile(Path.Combine(data, "text", $"{name}.csv")), new ReadOptions());
        return [.. Enumerable.Range(0, table.RowCount).Select(table.Find("label", setting: null).Text)];
    }

    private sealed record Outcome(int Answers, bool IsStopped, int CarefulStopped, double Accuracy);
}
