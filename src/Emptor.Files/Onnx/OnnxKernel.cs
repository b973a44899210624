using Emptor.Learning.Kernel;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>The part of a graph that gives a kernel model's scores.</summary>
internal sealed class OnnxKernel(GraphBuilder graph, KernelModel model)
{
    /// <param name="inputs">The blend's inputs, in single precision.</param>
    public string Score(string inputs)
    {
        string points = Embed(graph.Cast(inputs, DataType.Double));
        string similarities = Similarities(SquaredDistances(points));
        string sums = graph.Apply("MatMul", similarities, graph.Constant(model.Coefficients.Transpose()));
        return graph.Apply("Add", sums, graph.Constant(model.Intercepts));
    }

    private string Embed(string inputs)
    {
        var embedding = model.Embedding;
        if (embedding.Normalizes)
        {
            string roots = graph.Apply("Sqrt", graph.Apply("Max", inputs, graph.Scalar(0)));
            string lengths = graph.Apply("Sqrt", SumOfSquares(roots, axis: 1));
            inputs = graph.Apply("Div", roots, graph.Apply("Max", lengths, graph.Scalar(Embedding.LeastLength)));
        }

        string centered = graph.Apply("Sub", inputs, graph.Constant(embedding.Center));
        string scaled = graph.Apply("Mul", centered, graph.Constant(embedding.Scales));
        return embedding.Mixing is { } mixing
            ? graph.Apply("MatMul", scaled, graph.Constant(mixing.Transpose()))
            : scaled;
    }

    private string SquaredDistances(string points)
    {
        string landmarks = graph.Constant(model.Landmarks.Points.Transpose());
        string products = graph.Apply("Mul", graph.Apply("MatMul", points, landmarks), graph.Scalar(-2));
        string lengths = graph.Apply("Add", SumOfSquares(points, axis: 1), SumOfSquares(landmarks, axis: 0));
        return graph.Apply("Max", graph.Apply("Add", products, lengths), graph.Scalar(0));
    }

    private string Similarities(string squaredDistances)
    {
        if (model.Shape == KernelShape.Gaussian)
        {
            return graph.Apply("Exp", graph.Apply("Mul", squaredDistances, graph.Scalar(-0.5)));
        }

        string distances = graph.Apply("Sqrt", squaredDistances);
        string decay = graph.Apply("Exp", graph.Apply("Neg", distances));
        return graph.Apply("Mul", graph.Apply("Add", distances, graph.Scalar(1)), decay);
    }

    private string SumOfSquares(string matrix, long axis) =>
        graph.Apply("ReduceSum", graph.Apply("Mul", matrix, matrix), graph.Constant([axis], 1));
}
