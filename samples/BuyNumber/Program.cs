using Emptor.Estimates;
using Emptor.Files;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

// Simulate what 2,000 buys of a share, from a panel whose members mostly ask for nothing extra.
var diabetes = Quantity.Share("diagnosis", "diabetes");
var options = new SimulationOptions
{
    Budgets = [Money.FromMajor(2_000)],
    Strategies = [Strategies.Representative()],
    MaxPrice = Money.FromMajor(20),
    Costs = CostModel.Survey,
};
var trials = StatisticSimulator.Run(TableFile.Read("examples/clinic.csv"), diabetes, options)[0].Statistic;
Console.WriteLine($"The margin of error is {trials.Width / 2:P1}.");

// Estimate from synthetic records. Every tenth was expensive, and had only one chance in four.
var rows = Enumerable.Range(0, 200).ToList();
var records = new Table(Column.Categories("diagnosis", rows.Select(row => row % 5 == 0 ? "diabetes" : "healthy")));
var sample = new WeightedSample(records, buyProbabilities: rows.Select(row => row % 10 == 0 ? 0.25 : 1));
var share = sample.Estimate(diabetes);
Console.WriteLine(share.Warning ?? $"The {share.Name} is {share.Estimate:P0} ({share.Low:P0} to {share.High:P0}).");
