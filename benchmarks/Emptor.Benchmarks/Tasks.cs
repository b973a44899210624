using Emptor.Benchmarks.Stock;
using Emptor.Benchmarks.Texts;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Records;
using Emptor.Simulation;
using Emptor.Theory.Experiments;

namespace Emptor.Benchmarks;

/// <summary>A learning task on public data, with the rows that are expensive when costs depend on the record.</summary>
internal sealed record LearningTask(string Name, Dataset Data, IReadOnlyList<bool> Expensive)
{
    public CostModel Costs(string name) =>
        name switch
        {
            "uniform" => CostModel.Uniform,
            "lognormal" => CostModel.LogNormal,
            "tiers" => CostModel.Tiers(Expensive),
            "constant" => CostModel.Constant,
            "overlapping" => new OverlappingCosts(Expensive),
            _ => throw new ArgumentOutOfRangeException(nameof(name), name, "There is no such cost model."),
        };
}

/// <summary>The benchmark's tasks, from a folder of public data.</summary>
internal sealed class Tasks
{
    public Tasks(string folder)
    {
        SourceTable Read(string name) => TableReader.Read(Path.Combine(folder, name), new ReadOptions());
        var mnist = Read("mnist");
        var adult = Read("adult.csv");
        var letter = Read("letter.csv");
        var diamonds = Read("diamonds.csv");

        Mnist = Make("MNIST", mnist, MnistExperiments.Digits, "label", ["1", "8"]);
        Adult = Make("Adult", adult, new() { Label = "class", Positive = [">50K"] }, "class", [">50K"]);
        Binary =
        [
            Mnist,
            Adult,
            Make("Spambase", Read("spambase.csv"), new() { Label = "type", Positive = ["1"] }, "type", ["1"]),
        ];
        Other =
        [
            Make("Letter", letter, new() { Label = "letter" }, "letter", ["A", "E", "I", "O", "U"]),
            Make("Diamonds", diamonds, new() { Label = "price" }, "cut", ["Ideal"]),
        ];
        var synthetic = SyntheticTables.Make(10_000, 10, (x, random) =>
            SyntheticTables.Chance((2 * x[0]) + x[1] + (x[2] * x[3]) - 7.4, random)
        );
        Rare =
        [
            new("Synthetic", synthetic, []),
            Make("Letter, H", letter, new() { Label = "letter", Positive = ["H"] }, "letter", ["H"]),
            Make("Diamonds, Fair cut", diamonds, new() { Label = "cut", Positive = ["Fair"] }, "cut", ["Fair"]),
        ];
    }

    public LearningTask Mnist { get; }

    public LearningTask Adult { get; }

    public LearningTask Spambase => Binary[^1];

    public LearningTask Letter => Other[0];

    public LearningTask[] All => [.. Binary, .. Other];

    /// <summary>Adult, where a group of people is expensive and not a class.</summary>
    public LearningTask[] ExpensiveGroups =>
        [
            new("Adult, women", Adult.Data, Adult.Data.RowsWhere("sex", "Female")),
            new("Adult, men", Adult.Data, Adult.Data.RowsWhere("sex", "Male")),
            new("Adult, husbands", Adult.Data, Adult.Data.RowsWhere("relationship", "Husband")),
        ];

    public LearningTask[] Binary { get; }

    /// <summary>A multiclass task and a regression.</summary>
    public LearningTask[] Other { get; }

    /// <summary>Binary tasks whose positive class is rare.</summary>
    public LearningTask[] Rare { get; }

    /// <summary>The tables of texts. The rows of the first row's class are the expensive ones.</summary>
    public static LearningTask[] Texts(string folder) => Array.ConvertAll(TextBenchmark.PublicTables(folder), table =>
        {
            var data = table.ToDataset();
            return new LearningTask(table.Name, data, data.RowsWhere("label", table.Labels[0]));
        });

    public static Dataset Digits(string folder) =>
        TableReader.Read(Path.Combine(folder, "mnist"), new ReadOptions()).ToDataset(MnistExperiments.Digits, _ => { });

    /// <summary>The example table, with its asking prices. The path is from the repository's root.</summary>
    public static Dataset Clinic() =>
        TableReader
            .Read(Path.Combine("examples", "clinic.csv"), new ReadOptions())
            .ToDataset(new() { Label = "diagnosis", CostColumn = "asking_price" }, _ => { });

    /// <summary>A table of the user's, whose column 'label' is to be predicted.</summary>
    public static Dataset Read(string path) =>
        TableReader.Read(path, new ReadOptions()).ToDataset(new() { Label = "label" }, _ => { });

    private static LearningTask Make(
        string name,
        SourceTable table,
        DatasetOptions options,
        string column,
        string[] expensive
    )
    {
        var data = table.ToDataset(options, _ => { });
        return new LearningTask(name, data, data.RowsWhere(column, expensive));
    }
}
