using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

// A synthetic table of 4,000 patients, in which glucose decides the diagnosis.
var glucose = Enumerable.Range(0, 4000).Select(i => 70.0 + (i % 100)).ToArray();
var diagnosis = glucose.Select(level => level > 125 ? "diabetes" : "healthy");
var table = new Table(Column.Numbers("glucose", glucose), Column.Categories("diagnosis", diagnosis));
var data = new Dataset(table, new() { Label = "diagnosis" });

// Simulate what a budget of 40 buys from them.
var options = new SimulationOptions { Budgets = [Money.FromMajor(40)] };
var result = Simulator.Run(data, options).Results[0];
Console.WriteLine($"Error {result.Error.Mean:P1} from {result.Bought.Mean:F0} records, for {result.MaxSpend} at most.");
