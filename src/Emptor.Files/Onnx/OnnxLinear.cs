using Emptor.Learning;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>The part of a graph that gives a linear model's scores.</summary>
internal static class OnnxLinear
{
    public static string Score(GraphBuilder graph, OnnxInputs inputs, LinearModel model)
    {
        List<string> terms = [];
        foreach (var (column, codes) in inputs.Categories)
        {
            // A category's weights are looked up by its code.
            var known = Enumerable.Range(column.First, column.Feature.Categories.Count).Cast<int?>();
            string table = Weights([.. known, column.MissingFlag, null]);
            string rowNumbers = graph.Apply("Squeeze", codes, graph.Constant([1L], 1));
            terms.Add(graph.Apply("Gather", table, rowNumbers));
        }

        if (inputs.Encoded is var (values, missing))
        {
            string valueWeights = Weights([.. inputs.Numbers.Select(number => number.First)]);
            terms.Add(graph.Apply("MatMul", values, valueWeights));

            string flagWeights = Weights([.. inputs.Numbers.Select(number => number.MissingFlag)]);
            terms.Add(graph.Apply("MatMul", missing, flagWeights));
        }

        foreach (var (run, block) in inputs.Blocks)
        {
            int?[] features = [.. Enumerable.Range(run.First, run.Count).Cast<int?>()];
            if (features.SelectMany(Row).Any(weight => weight != 0))
            {
                terms.Add(graph.Apply("MatMul", block.Value, Weights(features)));
            }
        }

        if (terms.Count == 0)
        {
            // The intercepts still need a row for each record.
            string zeros = graph.Apply(
                "LabelEncoder",
                [graph.Graph.Input[0].Name],
                Attribute("keys_strings", [""]),
                Attribute("values_int64s", [0L]),
                Attribute("default_int64", 0)
            );
            terms.Add(graph.Cast(zeros, DataType.Double));
        }

        float[] intercepts = model.Parameters[model.Shape.WeightCount..].ToArray();
        var outputs = Enumerable.Range(0, model.Outputs);
        var constants = outputs.Select(output =>
            intercepts.ElementAtOrDefault(output) + (output == 0 ? model.Offset : 0)
        );
        return graph.Apply("Add", graph.Apply("Sum", terms), graph.Constant(constants, model.Outputs));

        // A row for each feature, with each output's weight of it, or zeros for none.
        string Weights(int?[] features) => graph.Constant(features.SelectMany(Row), features.Length, model.Outputs);

        IEnumerable<double> Row(int? feature) =>
            Enumerable
                .Range(0, model.Outputs)
                .Select(output => feature is { } i ? model.Parameters[(output * model.Dimension) + i] : 0.0);
    }
}
