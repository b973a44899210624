using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The answers that a simulation can buy for a pool, and the true labels that score it. Immutable.</summary>
public sealed class Crowd
{
    /// <summary>Stands for a true label that is not known.</summary>
    internal const int Unknown = -1;

    private readonly Func<Random, AnswerTable> _answers;

    internal Crowd(LabelPool pool, int[] gold, AnswerTable recorded)
        : this(pool, gold, _ => recorded) { }

    internal Crowd(LabelPool pool, int[] gold, Func<Random, AnswerTable> answers)
    {
        (Pool, Gold, _answers) = (pool, gold, answers);

        var example = answers(new SeededRandom(seed: 0));
        Scored =
        [
            .. Enumerable
                .Range(0, gold.Length)
                .Where(item => gold[item] != Unknown && example.Answers.CountFor(item) > 0),
        ];
        if (Scored.Length == 0)
        {
            throw new InputException(
                "No item has both an answer and a true label, so there is nothing to score.",
                "Gold"
            );
        }

        AnswerCount = example.Answers.Count;
        WorkerCount = example.WorkerNames.Count;
        HasTrustedWorkers = example.IsTrusted.Contains(true);
        PriceOfAll = Money.Covering(example.Prices.Sum(price => price.ToDouble()));
    }

    internal LabelPool Pool { get; }

    /// <summary>Each item's true class. No strategy reads it.</summary>
    internal int[] Gold { get; }

    /// <summary>The items that accuracy is measured on.</summary>
    internal int[] Scored { get; }

    internal int AnswerCount { get; }

    internal int WorkerCount { get; }

    internal bool HasTrustedWorkers { get; }

    internal Money PriceOfAll { get; }

    /// <summary>Answers that real workers gave. A strategy can buy each of them once, and no others.</summary>
    /// <param name="pool">The items.</param>
    /// <param name="gold">Each item's true label, or null if it is not known. It serves only to score.</param>
    /// <param name="answers">At most one answer of each worker for each item.</param>
    /// <exception cref="InputException">
    /// An answer or a true label does not fit the pool, or an answer is repeated.
    /// </exception>
    public static Crowd Recorded(LabelPool pool, IEnumerable<string?> gold, IEnumerable<Answer> answers) =>
        new(pool, ReadGold(pool, gold), AnswerTable.Of(pool, answers));

    /// <summary>A synthetic crowd, which is drawn anew for each trial.</summary>
    /// <param name="pool">The items.</param>
    /// <param name="gold">Each item's true label, or null for one that nobody is asked about.</param>
    /// <param name="sources">The kinds of worker.</param>
    /// <exception cref="InputException">A true label does not fit the pool, or a source is out of range.</exception>
    public static Crowd Synthetic(
        LabelPool pool,
        IEnumerable<string?> gold,
        params IEnumerable<WorkerSource> sources
    ) => Synthetic(pool, ReadGold(pool, gold), [.. sources]);

    internal static Crowd Synthetic(LabelPool pool, int[] gold, WorkerSource[] sources) =>
        new(pool, gold, new SyntheticAnswers(gold, pool.Classes.Count, sources).Draw);

    /// <summary>
    /// Real answers, and beside them those of synthetic workers, which are drawn anew for each trial.
    /// </summary>
    internal static Crowd Mixed(LabelPool pool, int[] gold, AnswerTable recorded, WorkerSource[] sources)
    {
        var synthetic = new SyntheticAnswers(gold, pool.Classes.Count, sources);
        return new Crowd(pool, gold, random => recorded.With(synthetic.Draw(random), pool));
    }

    internal static int[] ReadGold(LabelPool pool, IEnumerable<string?> gold, Func<int, string>? locate = null)
    {
        ArgumentNullException.ThrowIfNull(pool);
        locate ??= item => $"item {Phrase.Count(item + 1)}";
        int[] classes = Array.ConvertAll(pool.ReadLabels(gold, "true", locate), truth => truth ?? Unknown);
        if (classes.Length != pool.Items.Count)
        {
            throw new InputException(
                $"The pool has {Phrase.Count(pool.Items.Count, "item")}, "
                    + $"but there are {Phrase.Count(classes.Length)} true labels."
            );
        }

        return classes;
    }

    internal AnswerTable Answers(Random random) => _answers(random);
}
