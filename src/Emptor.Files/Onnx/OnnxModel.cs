using Emptor.Learning;
using Emptor.Learning.Blending;
using Emptor.Learning.Kernel;
using Emptor.Learning.Trees;
using Emptor.Records;
using Google.Protobuf;
using Onnx;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>A model as an ONNX graph that takes the raw columns. <c>docs/models.md</c> describes its inputs and outputs.</summary>
internal sealed class OnnxModel(Model model)
{
    /// <summary>The model's JSON travels in the file under this key, so that Emptor can read it back.</summary>
    private const string JsonKey = "emptor-model";

    /// <summary>Old enough for any runtime in use, and new enough for double precision throughout.</summary>
    private const int IrVersion = 7,
        Opset = 13,
        MachineLearningOpset = 2;

    private readonly GraphBuilder _graph = new(model.Schema.Features.Select(feature => feature.Name));

    private int Outputs => model.Hypothesis.Outputs;

    public static byte[] Write(Model model) =>
        new ModelProto
        {
            IrVersion = IrVersion,
            ProducerName = "Emptor",
            OpsetImport =
            {
                new OperatorSetIdProto { Version = Opset },
                new OperatorSetIdProto { Domain = MachineLearning, Version = MachineLearningOpset },
            },
            Graph = new OnnxModel(model).Build(),
            MetadataProps =
            {
                new StringStringEntryProto { Key = JsonKey, Value = ModelJson.Serialize(model) },
            },
        }.ToByteArray();

    /// <summary>The JSON inside a file that Emptor wrote, or null for any other.</summary>
    public static string? ReadJson(ReadOnlySpan<byte> bytes)
    {
        try
        {
            return ModelProto
                .Parser.ParseFrom(bytes)
                .MetadataProps.FirstOrDefault(entry => entry.Key == JsonKey)
                ?.Value;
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
        string scores = OnnxLinear.Score(_graph, inputs, predictor.Linear);
        Conclude(predictor.Blend is { } blend ? Blend(blend, inputs, scores) : scores);
        return _graph.Graph;
    }

    private string Blend(Blend blend, OnnxInputs inputs, string linearScores)
    {
        string dense = inputs.Dense(blend.Inputs.Features);
        List<string> terms = [_graph.Apply("Mul", linearScores, _graph.Scalar(blend.LinearWeight))];
        foreach (var (member, weight) in blend.Members)
        {
            string scores = member is KernelModel kernel
                ? new OnnxKernel(_graph, kernel).Score(dense)
                : OnnxTrees.Score(_graph, (TreeEnsemble)member, dense);
            terms.Add(_graph.Apply("Mul", scores, _graph.Scalar(weight)));
        }

        return _graph.Apply("Add", _graph.Apply("Sum", terms), _graph.Constant(blend.Intercepts, Outputs));
    }

    private void Conclude(string scores)
    {
        var target = model.Schema.Target;
        if (target.Task == TaskKind.Regression)
        {
            string bounded = model.Predictor.Minimum is { } least
                ? _graph.Apply("Max", scores, _graph.Scalar(least))
                : scores;
            _graph.Output("prediction", bounded, DataType.Double);
            return;
        }

        // A binary model's other class scores zero, and loses a tie.
        bool binary = Outputs == 1;
        string all = binary ? _graph.Apply("Mul", scores, _graph.Constant([0.0, 1.0], 2)) : scores;
        string best = _graph.Apply(
            "ArgMax",
            [all],
            Attribute("axis", 1),
            Attribute("select_last_index", binary ? 1 : 0)
        );
        var classes = Enumerable.Range(0, target.Classes.Count).Select(index => (long)index);
        _graph.Output(
            "prediction",
            _graph.Apply(
                "LabelEncoder",
                [best],
                Attribute("keys_int64s", classes),
                Attribute("values_strings", target.Classes)
            ),
            DataType.String
        );
        _graph.Output(
            "score",
            binary ? scores : _graph.Apply("GatherElements", [all, best], Attribute("axis", 1)),
            DataType.Double
        );
        if (model.Hypothesis.ScoresAreLogOdds)
        {
            string logOdds = model.Predictor.LogPriors is { } priors
                ? _graph.Apply("Add", all, _graph.Constant(binary ? [0, .. priors] : priors, target.Classes.Count))
                : all;
            string chances = _graph.Apply("Softmax", [logOdds], Attribute("axis", 1));
            _graph.Output(
                "confidence",
                _graph.Apply("GatherElements", [chances, best], Attribute("axis", 1)),
                DataType.Double
            );
            _graph.Output("probabilities", chances, DataType.Double, target.Classes.Count);
        }
    }
}
