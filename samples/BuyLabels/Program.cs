using Emptor.Labels;
using Emptor.Pricing;

// What some answers say, and which item to ask about next.
var pool = new LabelPool(items: ["a", "b", "c"], classes: ["cat", "dog"]);
Answer[] answers = [new("a", "w1", "cat"), new("a", "w2", "cat"), new("b", "w1", "dog"), new("b", "w2", "dog")];
var labels = LabelInference.Of(pool, answers).Labels;
Console.WriteLine($"a is a {labels[0].Label}. Ask about {labels.MaxBy(label => label.Gain)?.Item} next.");

// What a budget buys from a synthetic crowd and an expert.
var items = Enumerable.Range(0, 500).ToList();
var crowd = Crowd.Synthetic(
    new LabelPool(items.Select(item => $"item {item}"), pool.Classes),
    gold: items.Select(item => pool.Classes[item % 2]),
    new WorkerSource("crowd", Accuracy: 0.7, Money.FromMajor(0.05m), Workers: 30),
    new WorkerSource("expert", Accuracy: 0.95, Money.FromMajor(1))
);
foreach (var result in LabelSimulator.Run(crowd, new() { Budgets = [Money.FromMajor(100)] }))
{
    Console.WriteLine($"{result.Strategy}: {result.Accuracy.Mean:P1} right");
}
