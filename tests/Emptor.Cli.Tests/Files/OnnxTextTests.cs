using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Emptor.Cli.Tests.Files;

/// <summary>
/// ONNX Runtime predicts what the tool does from texts, times, select-all questions and ordered answers.
/// </summary>
public class OnnxTextTests : Scratch
{
    private static readonly string[] Labels = ["two", "three", "amount"];

    [Slow]
    [Theory]
    [InlineData("three", "--learner auto")]
    [InlineData("two", "--learner linear")]
    [InlineData("amount", "--learner kernel --text naps")]
    [InlineData("two", "--learner trees")]
    [InlineData("three", "--ignore naps,bedtime,rides")]
    [InlineData("amount", "--ignore story")]
    public void On_any_characters(string label, string options)
    {
        var random = new Random(1);
        string training = Write(
            SyntheticTexts.JsonLines(Enumerable.Range(0, 400).Select(_ => SyntheticTexts.Answers(random)))
        );
        string model = PathOf("model.onnx");
        ToolRun
            .Of(
                $"simulate {{}} --label {label} --ignore {string.Join(',', Labels.Except([label]))} {options} --budget "
                    + $"60 --trials 1 --model {{}}",
                training,
                model
            )
            .Succeeded();

        var rows = Enumerable.Range(0, 200).Select(_ => SyntheticTexts.Answers(random)).ToList();
        rows.Skip(100).ToList().ForEach(row => row["story"] += SyntheticTexts.Noise(random));
        (rows[0]["story"], rows[1]["rides"], rows[2]["rides"], rows[3]["bedtime"]) = (
            null,
            "Car ; tram",
            "tram",
            "12:00"
        );
        var predicted = ToolRun.Of("predict {} {} --json", model, Write(SyntheticTexts.JsonLines(rows), "new")).Json;
        string field = label == "amount" ? "prediction" : "score";
        double[] expected = [.. predicted["predictions"].AsArray().Select(row => (double)row[field])];

        // A batch may also have nothing but a blank text.
        using var session = new InferenceSession(model);
        foreach (int count in new[] { rows.Count, 1 })
        {
            using var results = session.Run([
                .. session.InputNames.Select(name => Input(name, [.. rows.Take(count).Select(row => row[name] ?? "")])),
            ]);
            Assert.Equal(
                expected[..count],
                results.Single(result => result.Name == field).AsEnumerable<double>(),
                (a, b) => Math.Abs(a - b) < 2e-3
            );
        }

        Assert.True(expected.Distinct().Count() > 100);
    }

    private static NamedOnnxValue Input(string name, string[] cells) =>
        name == "bedtime"
            ? NamedOnnxValue.CreateFromTensor(
                name,
                new DenseTensor<double>(
                    Array.ConvertAll(cells, cell => Records.TimesOfDay.Parse(cell).Value),
                    [cells.Length, 1]
                )
            )
            : NamedOnnxValue.CreateFromTensor(name, new DenseTensor<string>(cells, [cells.Length, 1]));
}
