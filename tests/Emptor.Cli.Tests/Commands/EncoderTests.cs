using Microsoft.ML.OnnxRuntime;
using Microsoft.ML.OnnxRuntime.Tensors;

namespace Emptor.Cli.Tests.Commands;

public class EncoderTests : Scratch
{
    private const string Simulate = "simulate {} --label y --budget 20 --trials 1 --json";

    private string Data => Write(SyntheticTexts.JsonLines(Enumerable.Range(0, 400).Select(SyntheticEncoder.Record)));

    [Fact]
    public void It_lowers_the_error_and_its_model_predicts_only_with_it()
    {
        string encoder = SyntheticEncoder.Save(PathOf("encoder")),
            model = PathOf("model.onnx");
        var with = ToolRun.Of($"{Simulate} --encoder {{}} --model {{}}", Data, encoder, model).Json;
        var predicted = ToolRun.Of("predict {} {} --encoder {} --json", model, Data, encoder).Json["predictions"];

        Assert.Equal(0, (double)with["results"][0]["error"]);
        Assert.InRange((double)ToolRun.Of(Simulate, Data).Json["results"][0]["error"], 0.35, 0.65);
        ToolRun.Of("predict {} {}", model, Data).AssertRefused("needs the sentence encoder", "--encoder");
        ToolRun
            .Of("predict {} {} --encoder {}", model, Data, SyntheticEncoder.Save(PathOf("other"), size: 2))
            .AssertRefused("was trained with");

        // The ONNX file takes the vectors beside the texts.
        string[] texts = [SyntheticEncoder.Record(0)["text"], SyntheticEncoder.Record(1)["text"]];
        using var session = new InferenceSession(model);
        using var results = session.Run([
            NamedOnnxValue.CreateFromTensor("text", new DenseTensor<string>(texts, [2, 1])),
            NamedOnnxValue.CreateFromTensor("text_vector", new DenseTensor<float>(new float[] { 3, 0, 0, 3 }, [2, 2])),
        ]);
        Assert.Equal(
            predicted.AsArray().Take(2).Select(row => (double)row["score"]),
            results[1].AsEnumerable<double>(),
            (a, b) => Math.Abs(a - b) < 1e-4
        );
    }

    [Fact]
    public void A_wrong_file_or_use_is_refused_in_plain_words()
    {
        string encoder = SyntheticEncoder.Save(PathOf("encoder"));
        ToolRun.Of($"{Simulate} --learner linear --model {{}}", Data, PathOf("other.onnx")).Succeeded();

        ToolRun
            .Of($"{Simulate} --encoder {{}}", Data, Write("words", "no.onnx"))
            .AssertRefused("not a whole ONNX model");
        ToolRun
            .Of($"{Simulate} --encoder {{}}", Data, PathOf("other.onnx"))
            .AssertRefused("no sentence encoder", "'text'");
        ToolRun.Of($"{Simulate} --encoder {{}} --learner trees", Data, encoder).AssertRefused("auto and kernel");
        ToolRun.Of($"{Simulate} --encoder {{}} --categorical text", Data, encoder).AssertRefused("free text");
        File.Delete(PathOf("encoder/vocab.txt"));
        ToolRun.Of($"{Simulate} --encoder {{}}", Data, encoder).AssertRefused("vocab.txt");
    }
}
