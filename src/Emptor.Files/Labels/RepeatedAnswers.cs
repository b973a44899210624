using Emptor.Labels;

namespace Emptor.Files.Labels;

/// <summary>
/// Finds features that only repeat a worker's answers, as a column of a model's labels does. That worker would count
/// twice, and would seem to be borne out by the items themselves.
/// </summary>
internal static class RepeatedAnswers
{
    /// <summary>So many of a worker's answers are compared, and so many of the busiest workers.</summary>
    private const int SampleSize = 500;
    private const int MostWorkers = 20;

    /// <summary>A column must foretell at least so many answers other than the worker's commonest.</summary>
    private const int FewestOtherAnswers = 5;

    /// <summary>It may miss this share of as many.</summary>
    private const double ShareMissed = 0.02;

    public static IEnumerable<Notice> Find(IEnumerable<SourceColumn> features, AnswerTable table, int classes)
    {
        int[] counts = table.Answers.CountByWorker(table.WorkerNames.Count);
        var busiest = Enumerable.Range(0, counts.Length).OrderByDescending(worker => counts[worker]).Take(MostWorkers);
        var samples = SamplesOf([.. busiest], table.Answers, counts);
        foreach (var column in features)
        {
            if (
                samples.FirstOrDefault(sample => Repeats(column, sample.Value, classes)) is
                { Value: not null, Key: var worker }
            )
            {
                yield return new Notice(
                    $"The feature {Phrase.Quote(column.Name)} repeats the answers of "
                        + $"{Phrase.Quote(table.WorkerNames[worker])}. If it was made from them, leave it out, "
                        + "or they count twice.",
                    nameof(DatasetOptions.Ignore)
                );
            }
        }
    }

    /// <summary>Some of each worker's answers, evenly spread over the items.</summary>
    private static Dictionary<int, List<(int Item, byte Label)>> SamplesOf(
        int[] workers,
        AnswersByItem answers,
        int[] counts
    )
    {
        var samples = workers.ToDictionary(worker => worker, _ => new List<(int Item, byte Label)>());
        var seen = new int[counts.Length];
        for (int item = 0; item < answers.ItemCount; item++)
        {
            for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
            {
                int worker = answers.Workers[answer];
                if (
                    samples.TryGetValue(worker, out var sample)
                    && (long)sample.Count * counts[worker] <= (long)seen[worker]++ * SampleSize
                )
                {
                    sample.Add((item, answers.Labels[answer]));
                }
            }
        }

        return samples;
    }

    /// <summary>Whether each of a column's few values goes with one label, however the two are spelt.</summary>
    private static bool Repeats(SourceColumn column, List<(int Item, byte Label)> answers, int classes)
    {
        Dictionary<string, int[]> labelsByValue = [];
        var labels = new int[classes];
        foreach (var (item, label) in answers)
        {
            string value = column.Text(item);
            if (!labelsByValue.TryGetValue(value, out int[]? ofValue))
            {
                labelsByValue[value] = ofValue = new int[classes];
            }

            // One value more than there are classes may stand for no answer.
            if (labelsByValue.Count > classes + 1)
            {
                return false;
            }

            ofValue[label]++;
            labels[label]++;
        }

        // The first answer with each value matches whatever it is.
        int others = answers.Count - labels.Max();
        int missed = answers.Count - labelsByValue.Values.Sum(ofValue => ofValue.Max());
        return others - labelsByValue.Count + 1 >= FewestOtherAnswers && missed <= ShareMissed * others;
    }
}
