using Emptor.Labels;
using Emptor.Pricing;

// Synthetic items, whose true label is whether their number is even.
var items = Enumerable.Range(0, 500).Select(number => $"{number}").ToList();
var pool = new LabelPool(items, classes: ["even", "odd"]);
string Truth(string item) => pool.Classes[item[^1] % 2];

// A cheap model that is always wrong about numbers that end in 7, and says that it is less sure of them.
var model = new LabelWorker("model", Money.FromMajor(0.002m));
var expert = new LabelWorker("expert", Money.FromMajor(1)) { IsTrusted = true };
var buyer = new LabelBuyer(pool, new() { Budget = Money.FromMajor(150) });
while (buyer.AskBest(model, expert) is { } question)
{
    bool errs = question.Worker == model && question.Item.EndsWith('7');
    buyer.TakeAnswer(question, errs ? "even" : Truth(question.Item), confidence: errs ? 0.6 : 0.9);
}

var inference = buyer.Infer();
Console.WriteLine($"Spent {buyer.Spent}. Item 7 is {inference.Labels[7].Label}.");
if (inference.MeasuredAccuracy is { } accuracy)
{
    Console.WriteLine($"By {accuracy.Checked} random checks, {accuracy.Low:P0} to {accuracy.High:P0} are right.");
}

// What a budget would buy from a synthetic crowd.
var source = new WorkerSource("crowd", Accuracy: 0.75, Money.FromMajor(0.05m), Workers: 30);
var crowd = Crowd.Synthetic(pool, gold: items.Select(Truth), source);
foreach (var result in LabelSimulator.Run(crowd, new() { Budgets = [Money.FromMajor(100)] }))
{
    Console.WriteLine($"{result.Strategy}: {result.Accuracy.Mean:P1} right");
}
