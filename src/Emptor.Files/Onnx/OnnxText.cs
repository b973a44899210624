using Emptor.Learning;
using Emptor.Learning.Algebra;
using Emptor.Learning.Texts;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>The part of a graph that gives the scores of a model of text.</summary>
internal sealed class OnnxText(GraphBuilder graph, OnnxInputs inputs, TextModel model)
{
    /// <summary>
    /// The input with a column's vectors from the sentence encoder is named after it, with this added.
    /// </summary>
    private const string VectorSuffix = "_vector";

    /// <summary>Keeps a row of zeros at zero when it is divided by its length.</summary>
    private const double LeastSquare = 1e-30;

    private int Outputs => model.Weights.Outputs;

    public string Score(Schema schema)
    {
        List<string> parts = [OnnxLinear.Score(graph, inputs, OfOtherFeatures(schema))];
        int firstTerm = 0;
        foreach (var (text, (feature, terms)) in inputs.Texts.Index())
        {
            uint[] known = model.Inputs.Terms[text];
            if (known.Length > 0)
            {
                parts.Add(ScoreTerms(terms.Value, known, firstTerm));
            }

            if (model.Inputs.Encoder is { Dimension: var length })
            {
                parts.Add(
                    ScoreVectors(feature.Name, new FeatureRun(model.Inputs.OtherFeatures.End + (text * length), length))
                );
            }

            firstTerm += known.Length;
        }

        return graph.Apply("Sum", parts);
    }

    /// <summary>Its intercepts, and its weights of the features that are no text's.</summary>
    private LinearModel OfOtherFeatures(Schema schema)
    {
        var parameters = new float[schema.Dimension * Outputs];
        var others = Enumerable.Range(0, schema.Dimension).Where(feature => !schema.Layout.IsText(feature));
        foreach (var (place, feature) in others.Index())
        {
            int column = model.Inputs.OtherFeatures.First + place;
            for (int output = 0; output < Outputs; output++)
            {
                parameters[(output * schema.Dimension) + feature] =
                    model.Scales[column] * model.Weights[column][output];
            }
        }

        return new LinearModel(schema.Dimension, Outputs, [.. parameters, .. model.Weights.Intercepts]);
    }

    private string ScoreTerms(OnnxTerms terms, uint[] known, int firstColumn)
    {
        // Every unknown term gets one more place, whose scale is zero.
        long places = known.Length + 1;
        string placeOfEach = graph.Apply(
            "LabelEncoder",
            [terms.Ids],
            Attribute("keys_int64s", known.Select(term => (long)term)),
            Attribute("values_int64s", Enumerable.Range(0, known.Length).Select(place => (long)place)),
            Attribute("default_int64", known.Length)
        );
        var (distinct, counts) = graph.Count(graph.Apply("Add", graph.With("Mul", terms.Rows, places), placeOfEach));
        string rows = graph.With("Div", distinct, places);
        string place = graph.With("Mod", distinct, places);

        string frequencies = graph.Apply(
            "Add",
            graph.Apply("Log", graph.Cast(counts, DataType.Double)),
            graph.Scalar(1)
        );
        string scales = graph.Constant([.. model.Scales.AsSpan(firstColumn, known.Length), 0]);
        string values = graph.Apply("Mul", frequencies, graph.Apply("Gather", scales, place));
        string kindOfPlace = graph.Constant(known.Select(term => (long)TermScanner.KindOf(term)).Append(0), places);
        values = Normalize(terms, values, rows, graph.Apply("Gather", kindOfPlace, place));

        string weights = graph.Apply(
            "Gather",
            graph.Constant(WeightsOf(new FeatureRun(firstColumn, known.Length), extraRows: 1)),
            place
        );
        string products = graph.Apply("Mul", weights, graph.AsColumn(values));
        string outputs = graph.Constant(Enumerable.Range(0, Outputs).Select(output => (long)output), Outputs);
        string cells = graph.Apply("Add", graph.AsColumn(graph.With("Mul", rows, Outputs)), outputs);
        return terms.ToMatrix(
            graph.AddAt(terms.Zeros(Outputs), graph.Flatten(cells), graph.Flatten(products)),
            Outputs
        );
    }

    /// <summary>Gives each kind of term in each row its norm.</summary>
    private string Normalize(OnnxTerms terms, string values, string rows, string kinds)
    {
        string groups = graph.Apply("Add", graph.With("Mul", rows, TermScanner.Kinds), kinds);
        string squares = graph.AddAt(terms.Zeros(TermScanner.Kinds), groups, graph.Apply("Mul", values, values));
        string lengths = graph.Apply("Gather", Root(squares), groups);
        string norms = graph.Constant([.. TextInputs.NormOfKind.Select(norm => model.TextFactor * norm)]);
        return graph.Apply("Mul", graph.Apply("Div", values, lengths), graph.Apply("Gather", norms, kinds));
    }

    private string ScoreVectors(string column, FeatureRun run)
    {
        string vectors = graph.Cast(
            graph.ExtraInput(column + VectorSuffix, DataType.Float, run.Count),
            DataType.Double
        );
        string squares = graph.Apply("ReduceSum", graph.Apply("Mul", vectors, vectors), graph.Constant([1L], 1));
        string scaled = graph.Apply(
            "Mul",
            graph.Apply("Div", vectors, Root(squares)),
            graph.Constant(model.Scales[run.First..run.End])
        );
        return graph.Apply("MatMul", scaled, graph.Constant(WeightsOf(run, extraRows: 0)));
    }

    private string Root(string squares) => graph.Apply("Sqrt", graph.Apply("Max", squares, graph.Scalar(LeastSquare)));

    private Matrix WeightsOf(FeatureRun columns, int extraRows)
    {
        var weights = new Matrix(columns.Count + extraRows, Outputs);
        for (int row = 0; row < columns.Count; row++)
        {
            model.Weights[columns.First + row].CopyTo(weights[row]);
        }

        return weights;
    }
}
