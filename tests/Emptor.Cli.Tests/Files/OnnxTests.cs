using System.Globalization;
using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Emptor.Cli.Tests.Files;

/// <summary>ONNX Runtime, given the raw columns, predicts what the tool does.</summary>
public class OnnxTests : Scratch
{
    private const string Header = "size,town,seen,score,two,three,amount";

    private static string[][] Table(int rows, int seed, params string[] towns)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, rows)
                .Select(_ =>
                {
                    var (size, town, day) = (
                        random.NextDouble() * (seed == 1 ? 10 : 40),
                        random.Next(towns.Length),
                        random.Next(300)
                    );
                    double signal = size + (3 * town) + (day / 50.0) + random.NextDouble();
                    return new object[]
                    {
                        random.Next(8) == 0 ? "" : size,
                        towns[town],
                        $"{new DateTime(2024, 1, 1).AddDays(day):yyyy-MM-dd}",
                        seed == 1 || random.Next(2) == 0 ? random.Next(5) : "",
                        signal > 11 ? "yes" : "no",
                        $"class {(int)signal / 8}",
                        1e6 + signal,
                    }
                        .Select(cell => Convert.ToString(cell, CultureInfo.InvariantCulture))
                        .ToArray();
                }),
        ];
    }

    private string Save(string[][] rows, string name) =>
        Write(string.Join('\n', rows.Select(row => string.Join(',', row)).Prepend(Header)), name);

    public static MatrixTheoryData<string, string> EveryKind { get; } =
        new(
            ["two", "three", "amount"],
            ["--strategy paper", "--learner linear", "--learner kernel", "--learner trees", "--learner auto"]
        );

    [Slow]
    [Theory]
    [MemberData(nameof(EveryKind))]
    [InlineData("two", "--goal balanced")]
    [InlineData("three", "--goal balanced --learner linear")]
    [InlineData("amount", "--learner kernel --ignore size,seen --categorical score")]
    public void With_missing_values_and_unseen_categories(string label, string options)
    {
        string others = string.Join(',', Header.Split(',')[^3..].Except([label])),
            model = PathOf("model.onnx");
        ToolRun
            .Of(
                $"simulate {{}} --label {label} --ignore {others} {options} --budget 200 --trials 1 --model {{}}",
                Save(Table(1_000, 1, "Köln", "Bern", ""), "old"),
                model
            )
            .Succeeded();
        string[][] rows = Table(300, 2, "KÖLN", "bern", "", "NA", "Oslo");
        bool hasProbabilities = label != "amount" && !options.Contains("paper");
        var expected = ToolRun
            .Of($"predict {{}} {{}} --json {(hasProbabilities ? "--probabilities" : "")}", model, Save(rows, "new"))
            .Json["predictions"]
            .AsArray();

        using var session = new InferenceSession(model);
        using var results = session.Run([
            .. session.InputNames.Select(name =>
                Input(name, session, Array.ConvertAll(rows, row => row[Array.IndexOf(Header.Split(','), name)]))
            ),
        ]);

        // A kernel's sum is of large terms that nearly cancel, and Emptor takes it in single precision.
        double tolerance = options.Contains("paper") || options.Contains("linear") ? 1e-4 : 2e-3;
        double[] Numbers(string output) => [.. results.Single(result => result.Name == output).AsEnumerable<double>()];
        void AssertClose(string field, string output) =>
            Assert.Equal(expected.Select(row => (double)row[field]), Numbers(output), (a, b) =>
                Math.Abs(a - b) < tolerance
            );
        if (label == "amount")
        {
            AssertClose("prediction", "prediction");
            return;
        }

        Assert.Equal(expected.Select(row => (string)row["prediction"]), results[0].AsEnumerable<string>());
        Assert.True(results[0].AsEnumerable<string>().Distinct().Count() > 1);

        // An input has taken the name "score".
        AssertClose("score", "emptor_score");
        if (hasProbabilities)
        {
            AssertClose("confidence", "confidence");
            var probabilities = expected.SelectMany(row =>
                row["probabilities"].AsObject().Select(entry => (double)entry.Value)
            );
            Assert.Equal(probabilities, Numbers("probabilities"), (a, b) => Math.Abs(a - b) < tolerance);
        }
    }

    [Fact]
    public void A_label_that_is_never_negative_is_not_predicted_to_be()
    {
        string data = Write(
            "x,y\n" + string.Concat(Enumerable.Range(0, 400).Select(i => $"{i % 40},{i % 40 * 3}.5\n"))
        );
        ToolRun
            .Of("simulate {} --label y --learner linear --budget 200 --trials 1 --model {}", data, PathOf("m.onnx"))
            .Succeeded();
        using var session = new InferenceSession(PathOf("m.onnx"));
        using var results = session.Run([Input("x", session, ["-20", "10"])]);
        Assert.Equal([0, 30.5], results[0].AsEnumerable<double>(), (a, b) => Math.Abs(a - b) <= 0.02 * a);
    }

    private static NamedOnnxValue Input(string name, InferenceSession session, string[] cells) =>
        session.InputMetadata[name].ElementType == typeof(string)
            ? NamedOnnxValue.CreateFromTensor(name, new DenseTensor<string>(cells, [cells.Length, 1]))
            : NamedOnnxValue.CreateFromTensor(name, new DenseTensor<double>(Array.ConvertAll(cells, cell => cell is ""
                            ? double.NaN
                        : name == "seen"
                            ? (DateTime.Parse(cell, CultureInfo.InvariantCulture) - DateTime.UnixEpoch).TotalDays
                        : double.Parse(cell, CultureInfo.InvariantCulture)), [cells.Length, 1]));
}
