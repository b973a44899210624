using Emptor.Labels;

namespace Emptor.Tests.Labels;

/// <summary>A synthetic pool with its true labels, and workers for it.</summary>
internal sealed class SyntheticPool
{
    private readonly SeededRandom _random;
    private readonly int _classes;

    /// <param name="items">The number of items.</param>
    /// <param name="classes">The number of classes, which are c0, c1 and so on.</param>
    /// <param name="signal">If there is a feature: how many standard deviations it moves from class to class.</param>
    /// <param name="rareShare">If there are two classes and c1 is rare: its share.</param>
    /// <param name="seed">Fixes the items and the answers.</param>
    public SyntheticPool(int items, int classes = 2, double? signal = null, double? rareShare = null, int seed = 5)
    {
        (_random, _classes) = (new SeededRandom(seed), classes);
        Truths =
        [
            .. Enumerable
                .Range(0, items)
                .Select(item =>
                    rareShare is null ? _random.Next(classes)
                    : item < rareShare * items ? 1
                    : 0
                ),
        ];
        var features = signal is { } gap
            ? new Table(Column.Numbers("x", Truths.Select(truth => (gap * truth) + SeededRandom.Normal(_random))))
            : null;
        Pool = new LabelPool(
            Items.Select(item => $"i{item}"),
            Enumerable.Range(0, classes).Select(truth => $"c{truth}"),
            features
        );
        Gold = [.. Truths.Select(truth => $"c{truth}")];
    }

    public LabelPool Pool { get; }

    public int[] Truths { get; }

    public string[] Gold { get; }

    public IEnumerable<int> Items => Enumerable.Range(0, Truths.Length);

    public static int NumberOf(string item) => int.Parse(item[1..], null);

    public void Deconstruct(out LabelPool pool, out string[] gold) => (pool, gold) = (Pool, Gold);

    public string Label(int item, double accuracy) =>
        _random.NextDouble() < accuracy ? Gold[item] : $"c{(Truths[item] + _random.Next(1, _classes)) % _classes}";

    /// <summary>One worker's answers to every item, with errors of their own.</summary>
    public Answer[] Answers(string worker, double accuracy, decimal price = 1) =>
        [
            .. Items.Select(item => new Answer($"i{item}", worker, Label(item, accuracy))
            {
                Price = Money.FromMajor(price),
            }),
        ];

    /// <summary>The answers of some workers who all make the same mistakes.</summary>
    public Answer[] Copies(int workers, double accuracy, decimal price = 1) =>
        [
            .. Answers("", accuracy, price)
                .SelectMany(answer =>
                    Enumerable.Range(0, workers).Select(copy => answer with { Worker = $"copy{copy}" })
                ),
        ];

    public Answer Trusted(int item) => new($"i{item}", "expert", Gold[item]) { IsTrusted = true };

    public LabelInference Infer(params IEnumerable<Answer>[] answers) =>
        LabelInference.Of(Pool, answers.SelectMany(some => some));

    /// <summary>The share of right labels, among the items from one on.</summary>
    public double Accuracy(LabelInference inference, int from = 0) =>
        Items.Skip(from).Average(item => inference.Labels[item].Label == Gold[item] ? 1.0 : 0);

    /// <summary>The standard error of a share of these items.</summary>
    public double ErrorOf(double share) => Math.Sqrt(share * (1 - share) / Truths.Length);
}
