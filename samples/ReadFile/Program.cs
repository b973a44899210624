// Run it from the repository's root:  dotnet run --project samples/ReadFile
using Emptor.Files;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

var table = TableFile.Read("examples/clinic.csv");
var data = new Dataset(table, new() { Label = "diagnosis", Ignore = ["asking_price"] });

// Simulate what a budget of 40 buys, when sellers ask for anything from 0 to 1.
var options = new SimulationOptions { Budgets = [Money.FromMajor(40)], Trials = 10 };
var result = Simulator.Run(data, options).Results[0];
Console.WriteLine($"Error {result.Error.Mean:P1} from {result.Bought.Mean:F0} records, for {result.MaxSpend} at most.");

ModelFile.Save(result.Model, "model.onnx");

// Load the model again, and predict for a file that marks its missing values with -999.
var model = ModelFile.Load("model.onnx");
var fileOptions = new TableFileOptions { Missing = ["-999"], Notify = Console.WriteLine };
var patients = TableFile.Read("examples/clinic.csv", fileOptions);
Console.WriteLine($"The first patient's prediction: {model.Predict(patients)[0].Class}");
