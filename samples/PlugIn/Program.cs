using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;
using Emptor.Theory;
using PlugIn;

// Synthetic points, in two classes on either side of a line.
var random = new Random(1);
(double X, double Y)[] points = [.. Enumerable.Range(0, 6000).Select(_ => (random.NextDouble(), random.NextDouble()))];
var table = new Table(
    Column.Numbers("x", points.Select(point => point.X)),
    Column.Numbers("y", points.Select(point => point.Y)),
    Column.Categories("side", points.Select(point => point.X > point.Y ? "below" : "above"))
);
var data = new Dataset(table, new() { Label = "side" });

ILearner Mine(LearningProblem problem) => new ClippedLearner(problem, new SmoothHinge());
var myPaper = Strategies.Paper(new() { Learner = Mine }).WithName("my-paper");
var myStrategy = new StrategyFactory("my-strategy", (problem, terms) => new DoubtStrategy(Mine(problem)));
var result = Simulator.Run(data, new() { Budgets = [Money.FromMajor(40)], Strategies = [myPaper, myStrategy] });
foreach (var row in result.Results)
{
    Console.WriteLine(
        $"{row.Strategy, -12} {row.Error.Mean:F4} ± {row.Error.StandardError:F4}, spending {row.MaxSpend} at most"
    );
}

var (schema, records) = data.Encode();
var buyer = new Buyer(
    myStrategy,
    LearningProblem.From(schema, records),
    new() { Budget = Money.FromMajor(40), Arrivals = records.Count }
);
foreach (var record in records.TakeWhile(_ => buyer.CanPost))
{
    var offer = buyer.Post(Draw.Next(random));
    buyer.Settle(offer, record, cost: Money.Covering(random.NextDouble()));
}

string json = ModelJson.Serialize(buyer.FitModel(schema));
Console.WriteLine($"Bought {buyer.Bought} for {buyer.Spent:F2}, and saved a model of {json.Length} characters");

var terms = new Terms
{
    Budget = Money.FromMajor(100),
    Arrivals = 10_000,
    Payment = Payment.AtCost,
};
var flips = Coins.Biased(terms.Arrivals, bias: 0.1, cost: Money.FromMajor(1), random);
var entropy = Regularizer.NegativeEntropy;
var tuning = new Tuning(Knowledge.OfMeanCost(1), terms, entropy.Range(Coins.Dimension));
var mechanism = tuning.Mechanism(entropy, Loss.Linear);
var run = RegretGame.Play(flips, Coins.Dimension, mechanism, terms, random, BudgetRule.InExpectation);
Console.WriteLine(
    $"Regret {run.Regret:F0}, under the bound of {tuning.RegretBound:F0}: {run.Regret < tuning.RegretBound}"
);
