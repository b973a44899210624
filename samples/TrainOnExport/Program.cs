// Trains ML.NET on the records of the demo's campaign:  dotnet run --project samples/TrainOnExport -- records.csv
using Microsoft.ML;
using Microsoft.ML.Data;
using static Microsoft.ML.Transforms.MissingValueReplacingEstimator;

var ml = new MLContext(seed: 1);

// Load the numeric columns, the label and the weights, each found by its name in the header.
string path = args[0];
string[] header = File.ReadLines(path).First().Split(',');
TextLoader.Column Column(string name, DataKind kind) => new(name, kind, Array.IndexOf(header, name));

string[] numbers = ["age", "bmi", "systolic_bp", "fasting_glucose", "hdl", "triglycerides"];
var options = new TextLoader.Options
{
    Columns =
    [
        .. numbers.Select(name => Column(name, DataKind.Single)),
        Column("diagnosis", DataKind.String),
        Column("emptor_weight", DataKind.Single),
    ],
    Separators = [','],
    HasHeader = true,
    AllowQuoting = true,
    MissingRealsAsNaNs = true,
};
var records = ml.Data.LoadFromTextFile(path, options);

// Fit a logistic regression in which each record counts as often as its weight says.
var positiveClass = new Dictionary<string, bool> { ["diabetes"] = true };
var makeLabel = ml.Transforms.Conversion.MapValue("Label", positiveClass, "diagnosis");
var trainer = ml.BinaryClassification.Trainers.LbfgsLogisticRegression(exampleWeightColumnName: "emptor_weight");
var pipeline = makeLabel
    .Append(ml.Transforms.Concatenate("Features", numbers))
    .Append(ml.Transforms.ReplaceMissingValues("Features", replacementMode: ReplacementMode.Mean))
    .Append(ml.Transforms.NormalizeMeanVariance("Features", fixZero: false))
    .Append(trainer);
var model = pipeline.Fit(records);

// Weighted, the purchases stand for all the sellers who arrived.
var scored = model.Transform(records);
var labels = scored.GetColumn<bool>("Label");
var predictions = scored.GetColumn<bool>("PredictedLabel");
var weights = scored.GetColumn<float>("emptor_weight");

double totalWeight = 0;
double mistakenWeight = 0;
foreach (var (label, prediction, weight) in labels.Zip(predictions, weights))
{
    totalWeight += weight;
    if (prediction != label)
    {
        mistakenWeight += weight;
    }
}

Console.WriteLine($"Weighted training error: {mistakenWeight / totalWeight:F3}");
