// Trains ML.NET on the records of the demo's campaign:  dotnet run --project samples/TrainOnExport -- records.csv
using Microsoft.ML;
using Microsoft.ML.Data;
using static Microsoft.ML.Transforms.MissingValueReplacingEstimator;

var ml = new MLContext(seed: 1);
string[] header = File.ReadLines(args[0]).First().Split(',');
TextLoader.Column Column(string name, DataKind kind) => new(name, kind, Array.IndexOf(header, name));

string[] numbers = ["age", "bmi", "systolic_bp", "fasting_glucose", "hdl", "triglycerides"];
TextLoader.Column[] columns =
[
    .. numbers.Select(name => Column(name, DataKind.Single)),
    Column("diagnosis", DataKind.String),
    Column("emptor_weight", DataKind.Single),
];
var records = ml.Data.LoadFromTextFile(
    args[0],
    new TextLoader.Options
    {
        Columns = columns,
        Separators = [','],
        HasHeader = true,
        AllowQuoting = true,
        MissingRealsAsNaNs = true,
    }
);

var model = ml
    .Transforms.Conversion.MapValue("Label", new Dictionary<string, bool> { ["diabetes"] = true }, "diagnosis")
    .Append(ml.Transforms.Concatenate("Features", numbers))
    .Append(ml.Transforms.ReplaceMissingValues("Features", replacementMode: ReplacementMode.Mean))
    .Append(ml.Transforms.NormalizeMeanVariance("Features", fixZero: false))
    .Append(ml.BinaryClassification.Trainers.LbfgsLogisticRegression(exampleWeightColumnName: "emptor_weight"))
    .Fit(records);

// Weighted, the purchases stand for all the sellers who arrived.
var scored = model.Transform(records);
var rows = scored
    .GetColumn<bool>("Label")
    .Zip(scored.GetColumn<bool>("PredictedLabel"), scored.GetColumn<float>("emptor_weight"))
    .ToList();
Console.WriteLine(
    $"Weighted training error: {rows.Where(row => row.First != row.Second).Sum(row => row.Third) / rows.Sum(row => row.Third):F3}"
);
