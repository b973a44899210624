using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// Draws the answers of a synthetic crowd. The workers of a source differ in accuracy, and each errs independently,
/// toward any wrong class alike.
/// </summary>
internal sealed class SyntheticAnswers
{
    private const int MostWorkersOfASource = 10_000;
    private const int MostWorkersOnAnItem = 7;

    /// <summary>
    /// The best of a source's workers errs this much less than its mean, as a share, and the worst more.
    /// </summary>
    private const double Spread = 0.6;

    private readonly int[] _gold;
    private readonly int _classes;
    private readonly WorkerSource[] _sources;
    private readonly string[] _names;
    private readonly double[] _accuracies;
    private readonly bool[] _isTrusted;
    private readonly int _answerCount;

    public SyntheticAnswers(int[] gold, int classes, WorkerSource[] sources)
    {
        Array.ForEach(sources, Check);
        long answers = gold.Count(truth => truth != Crowd.Unknown) * sources.Sum(source => (long)OnAnItem(source));
        AnswerTable.CheckSize(answers, sources.Sum(source => (long)source.Workers), classes);

        (_gold, _classes, _sources, _answerCount) = (gold, classes, sources, (int)answers);
        _names =
        [
            .. sources.SelectMany(source =>
                Enumerable.Range(1, source.Workers).Select(number => $"{source.Name}-{number}")
            ),
        ];
        _accuracies = [.. sources.SelectMany(source => AccuraciesOf(source, classes))];
        _isTrusted = [.. sources.SelectMany(source => Enumerable.Repeat(source.IsTrusted, source.Workers))];
    }

    public AnswerTable Draw(Random random)
    {
        var starts = new int[_gold.Length + 1];
        var workers = new int[_answerCount];
        var labels = new byte[_answerCount];
        var prices = new Money[_answerCount];
        int[] roster = [.. Enumerable.Range(0, _names.Length)];
        int answer = 0;
        foreach (var (item, truth) in _gold.Index())
        {
            int first = 0;
            foreach (var source in truth == Crowd.Unknown ? [] : _sources)
            {
                foreach (int worker in Pick(roster.AsSpan(first, source.Workers), OnAnItem(source), random))
                {
                    (workers[answer], labels[answer], prices[answer]) = (
                        worker,
                        LabelOf(worker, truth, random),
                        source.Price
                    );
                    answer++;
                }

                first += source.Workers;
            }

            starts[item + 1] = answer;
        }

        return new AnswerTable(new AnswersByItem(starts, workers, labels), prices, _names, _isTrusted);
    }

    private static int OnAnItem(WorkerSource source) => Math.Min(MostWorkersOnAnItem, source.Workers);

    private static void Check(WorkerSource source)
    {
        if (source is not { Accuracy: > 0 and <= 1, Workers: >= 1 and <= MostWorkersOfASource, Price.Micros: >= 0 })
        {
            throw new InputException(
                $"The source {Phrase.Quote(source.Name)} needs an accuracy above 0 and at most 1, "
                    + $"a price of zero or more, and 1 to {Phrase.Count(MostWorkersOfASource)} workers.",
                "Source"
            );
        }
    }

    /// <summary>Evenly spaced around the source's mean. Unless that is, none is worse than a guess.</summary>
    private static IEnumerable<double> AccuraciesOf(WorkerSource source, int classes)
    {
        double reach = Math.Clamp(source.Accuracy - (1.0 / classes), 0, Spread * (1 - source.Accuracy));
        var places = Enumerable.Range(0, source.Workers).Select(worker => (worker + 0.5) / source.Workers);
        return places.Select(place => double.Lerp(source.Accuracy - reach, source.Accuracy + reach, place));
    }

    /// <summary>Shuffles a few workers to the front.</summary>
    private static Span<int> Pick(Span<int> workers, int count, Random random)
    {
        for (int place = 0; place < count; place++)
        {
            int other = random.Next(place, workers.Length);
            (workers[place], workers[other]) = (workers[other], workers[place]);
        }

        return workers[..count];
    }

    private byte LabelOf(int worker, int truth, Random random)
    {
        bool isRight = random.NextDouble() < _accuracies[worker];
        return (byte)(isRight ? truth : (truth + random.Next(1, _classes)) % _classes);
    }
}
