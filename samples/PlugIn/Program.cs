using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;
using Emptor.Theory;
using PlugIn;

var random = new Random(1);
var data = SyntheticPoints.Generate(count: 6000, random);

// The paper's prices with our learner, beside our prices with our learner.
ILearner NewLearner(LearningProblem problem) => new ClippedLearner(problem, new SmoothHinge());
var myPaper = Strategies.Paper(new() { Learner = NewLearner }).WithName("my-paper");
var myStrategy = new StrategyFactory("my-strategy", (problem, terms) => new UncertaintyStrategy(NewLearner(problem)));

var budget = Money.FromMajor(40);
var options = new SimulationOptions { Budgets = [budget], Strategies = [myPaper, myStrategy] };
foreach (var result in Simulator.Run(data, options).Results)
{
    string error = $"{result.Error.Mean:F4} ± {result.Error.StandardError:F4}";
    Console.WriteLine($"{result.Strategy, -12} {error}, spending {result.MaxSpend} at most");
}

// One run by hand: each record arrives with a random cost.
var (schema, records) = data.Encode();
var problem = LearningProblem.From(schema, records);
var buyer = new Buyer(myStrategy, problem, new Terms { Budget = budget, Arrivals = records.Count });
foreach (var record in records)
{
    if (!buyer.CanPost)
    {
        break;
    }

    var offer = buyer.Post(Draw.Next(random));
    var cost = Money.Covering(random.NextDouble());
    buyer.Settle(offer, record, cost);
}

var model = buyer.FitModel(schema);
string json = ModelJson.Serialize(model);
Console.WriteLine($"Bought {buyer.Bought} for {buyer.Spent:F2}, and saved a model of {json.Length} characters");

// The paper's regret problem, on flips of a biased coin that cost 1 each.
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
bool isUnderBound = run.Regret < tuning.RegretBound;
Console.WriteLine($"Regret {run.Regret:F0}, under the bound of {tuning.RegretBound:F0}: {isUnderBound}");
