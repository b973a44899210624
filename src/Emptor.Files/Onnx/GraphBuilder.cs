using Emptor.Learning.Algebra;
using Google.Protobuf;
using Onnx;
using static Onnx.AttributeProto.Types;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>Writes an ONNX graph one operator at a time. Every value has a row for each record.</summary>
/// <param name="columns">The names of the inputs, which no other value may take.</param>
internal sealed class GraphBuilder(IEnumerable<string> columns)
{
    public const string MachineLearning = "ai.onnx.ml";
    private readonly HashSet<string> _taken = [.. columns];

    public GraphProto Graph { get; } = new() { Name = "emptor" };

    public static AttributeProto Attribute(string name, long value) =>
        new()
        {
            Name = name,
            Type = AttributeType.Int,
            I = value,
        };

    public static AttributeProto Attribute(string name, IEnumerable<long> values) =>
        new()
        {
            Name = name,
            Type = AttributeType.Ints,
            Ints = { values },
        };

    public static AttributeProto Attribute(string name, IEnumerable<string> values) =>
        new()
        {
            Name = name,
            Type = AttributeType.Strings,
            Strings = { values.Select(ByteString.CopyFromUtf8) },
        };

    public static AttributeProto Attribute(string name, IEnumerable<float> values) =>
        new()
        {
            Name = name,
            Type = AttributeType.Floats,
            Floats = { values },
        };

    public string Input(string name, DataType type)
    {
        Graph.Input.Add(Describe(name, type, 1));
        return name;
    }

    public void Output(string name, string value, DataType type, int width = 1)
    {
        name = Free(name);
        Graph.Node.Add(
            new NodeProto
            {
                OpType = "Identity",
                Input = { value },
                Output = { name },
            }
        );
        Graph.Output.Add(Describe(name, type, width));
    }

    public string Apply(string operation, params IEnumerable<string> inputs) => Apply(operation, inputs, []);

    public string Apply(string operation, IEnumerable<string> inputs, params AttributeProto[] attributes)
    {
        string name = Free($"{operation}_{Graph.Node.Count}");
        Graph.Node.Add(
            new NodeProto
            {
                OpType = operation,
                Domain = operation is "LabelEncoder" or "TreeEnsembleRegressor" ? MachineLearning : "",
                Input = { inputs },
                Output = { name },
                Attribute = { attributes },
            }
        );
        return name;
    }

    public string Cast(string value, DataType type) => Apply("Cast", [value], Attribute("to", (long)type));

    public string Constant(IEnumerable<double> values, params long[] shape) =>
        Add(
            new()
            {
                DataType = (int)DataType.Double,
                Dims = { shape },
                DoubleData = { values },
            }
        );

    public string Constant(IEnumerable<long> values, params long[] shape) =>
        Add(
            new()
            {
                DataType = (int)DataType.Int64,
                Dims = { shape },
                Int64Data = { values },
            }
        );

    public string Scalar(double value) => Constant([value]);

    /// <summary>A row of numbers, in double precision.</summary>
    public string Constant(float[] values) => Widen(values, values.Length);

    /// <summary>A matrix, in double precision.</summary>
    public string Constant(Matrix matrix) => Widen(matrix.ToArray(), matrix.Rows, matrix.Columns);

    private static ValueInfoProto Describe(string name, DataType type, int width) =>
        new()
        {
            Name = name,
            Type = new()
            {
                TensorType = new()
                {
                    ElemType = (int)type,
                    Shape = new()
                    {
                        Dim =
                        {
                            new TensorShapeProto.Types.Dimension { DimParam = "rows" },
                            new TensorShapeProto.Types.Dimension { DimValue = width },
                        },
                    },
                },
            },
        };

    /// <summary>The file keeps them in single precision, at half the size.</summary>
    private string Widen(float[] values, params long[] shape) =>
        Cast(
            Add(
                new()
                {
                    DataType = (int)DataType.Float,
                    Dims = { shape },
                    FloatData = { values },
                }
            ),
            DataType.Double
        );

    private string Add(TensorProto tensor)
    {
        tensor.Name = Free($"constant_{Graph.Initializer.Count}");
        Graph.Initializer.Add(tensor);
        return tensor.Name;
    }

    private string Free(string name) => _taken.Add(name) ? name : Free($"emptor_{name}");
}
