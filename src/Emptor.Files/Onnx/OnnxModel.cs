using Emptor.Learning;
using Emptor.Learning.Blending;
using Emptor.Learning.Kernel;
using Emptor.Learning.Texts;
using Emptor.Learning.Trees;
using Google.Protobuf;
using Onnx;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>
/// A model as an ONNX graph that takes the raw columns. <c>docs/reference/models.md</c> describes its inputs and
/// outputs.
/// </summary>
internal sealed class OnnxModel(Model model)
{
    /// <summary>The model's JSON travels in the file under this key, so that Emptor can read it back.</summary>
    private const string JsonKey = "emptor-model";

    // Old enough for any runtime in use, and new enough for double precision throughout.
    private const int IrVersion = 7;
    private const int Opset = 13;
    private const int MachineLearningOpset = 2;

    // Counting terms needs ScatterElements to add.
    private const int IrVersionWithText = 8;
    private const int OpsetWithText = 16;

    private readonly GraphBuilder _graph = new(model.Schema.Features.Select(feature => feature.Name));

    private int Outputs => model.Hypothesis.Outputs;

    private bool IsBinary => Outputs == 1;

    public static byte[] Write(Model model)
    {
        bool hasText = model.Schema.Layout.HasText;
        var file = new ModelProto
        {
            IrVersion = hasText ? IrVersionWithText : IrVersion,
            ProducerName = "Emptor",
            OpsetImport =
            {
                new OperatorSetIdProto { Version = hasText ? OpsetWithText : Opset },
                new OperatorSetIdProto { Domain = MachineLearning, Version = MachineLearningOpset },
            },
            Graph = new OnnxModel(model).Build(),
            MetadataProps =
            {
                new StringStringEntryProto { Key = JsonKey, Value = ModelJson.Serialize(model) },
            },
        };
        if (file.Graph.Node.Any(node => node.Domain == OnnxRuntime))
        {
            file.OpsetImport.Add(new OperatorSetIdProto { Domain = OnnxRuntime, Version = 1 });
        }

        return file.ToByteArray();
    }

    /// <summary>The JSON inside a file that Emptor wrote, or null for any other.</summary>
    public static string? ReadJson(ReadOnlySpan<byte> bytes)
    {
        try
        {
            var metadata = ModelProto.Parser.ParseFrom(bytes).MetadataProps;
            return metadata.FirstOrDefault(entry => entry.Key == JsonKey)?.Value;
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private GraphProto Build()
    {
        var predictor = model.Predictor;
        var inputs = new OnnxInputs(_graph, model.Schema);
        string scores = predictor.Blend is { } blend
            ? Blend(blend, inputs)
            : OnnxLinear.Score(_graph, inputs, predictor.Linear);
        if (model.Schema.Target.Task == TaskKind.Regression)
        {
            OutputNumber(scores);
        }
        else
        {
            OutputClass(scores);
        }

        return _graph.Graph;
    }

    private string Blend(Blend blend, OnnxInputs inputs)
    {
        var dense = new Lazy<string>(() => inputs.Dense(blend.Inputs));
        List<string> terms = [];
        if (blend.LinearWeight != 0 || blend.Members.Count == 0)
        {
            string linearScores = OnnxLinear.Score(_graph, inputs, model.Predictor.Linear);
            terms.Add(_graph.Apply("Mul", linearScores, _graph.Scalar(blend.LinearWeight)));
        }

        foreach (var (member, weight) in blend.Members)
        {
            string scores = member switch
            {
                KernelModel kernel => new OnnxKernel(_graph, kernel).Score(dense.Value),
                TextModel text => new OnnxText(_graph, inputs, text).Score(model.Schema),
                _ => OnnxTrees.Score(_graph, (TreeEnsemble)member, dense.Value),
            };
            terms.Add(_graph.Apply("Mul", scores, _graph.Scalar(weight)));
        }

        return _graph.Apply("Add", _graph.Apply("Sum", terms), _graph.Constant(blend.Intercepts, Outputs));
    }

    private void OutputNumber(string scores)
    {
        if (model.Predictor.Minimum is { } least)
        {
            scores = _graph.Apply("Max", scores, _graph.Scalar(least));
        }

        _graph.Output("prediction", scores, DataType.Double);
    }

    private void OutputClass(string scores)
    {
        // A binary model's other class scores zero, and loses a tie.
        string classScores = IsBinary ? _graph.Apply("Mul", scores, _graph.Constant([0.0, 1.0], 2)) : scores;
        var tieRule = Attribute("select_last_index", IsBinary ? 1 : 0);
        string best = _graph.Apply("ArgMax", [classScores], Attribute("axis", 1), tieRule);

        var classes = model.Schema.Target.Classes;
        var numbers = Attribute("keys_int64s", Enumerable.Range(0, classes.Count).Select(index => (long)index));
        string name = _graph.Apply("LabelEncoder", [best], numbers, Attribute("values_strings", classes));
        _graph.Output("prediction", name, DataType.String);
        _graph.Output("score", IsBinary ? scores : Pick(classScores, best), DataType.Double);
        if (model.Hypothesis.ScoresAreLogOdds)
        {
            OutputProbabilities(classScores, best, classes.Count);
        }
    }

    private void OutputProbabilities(string logOdds, string best, int classCount)
    {
        if (model.Predictor.LogPriors is { } priors)
        {
            logOdds = _graph.Apply("Add", logOdds, _graph.Constant(IsBinary ? [0, .. priors] : priors, classCount));
        }

        string probabilities = _graph.Apply("Softmax", [logOdds], Attribute("axis", 1));
        _graph.Output("confidence", Pick(probabilities, best), DataType.Double);
        _graph.Output("probabilities", probabilities, DataType.Double, classCount);
    }

    /// <summary>Each row's value in one column.</summary>
    private string Pick(string matrix, string columns) =>
        _graph.Apply("GatherElements", [matrix, columns], Attribute("axis", 1));
}
