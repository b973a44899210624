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
    public const string OnnxRuntime = "com.microsoft";
    private readonly HashSet<string> _taken = [.. columns];

    public GraphProto Graph { get; } = new() { Name = "emptor" };

    public static AttributeProto Attribute(string name, long value) =>
        new()
        {
            Name = name,
            Type = AttributeType.Int,
            I = value,
        };

    public static AttributeProto Attribute(string name, string value) =>
        new()
        {
            Name = name,
            Type = AttributeType.String,
            S = ByteString.CopyFromUtf8(value),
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

    /// <summary>An input that is no column.</summary>
    public string ExtraInput(string name, DataType type, int width)
    {
        name = UnusedName(name);
        Graph.Input.Add(Describe(name, type, width));
        return name;
    }

    public void Output(string name, string value, DataType type, int width = 1)
    {
        name = UnusedName(name);
        var identity = new NodeProto { OpType = "Identity" };
        identity.Input.Add(value);
        identity.Output.Add(name);
        Graph.Node.Add(identity);
        Graph.Output.Add(Describe(name, type, width));
    }

    public string Apply(string operation, params IEnumerable<string> inputs) => Apply(operation, inputs, []);

    public string Apply(string operation, IEnumerable<string> inputs, params AttributeProto[] attributes)
    {
        string name = UnusedName($"{operation}_{Graph.Node.Count}");
        Graph.Node.Add(
            new NodeProto
            {
                OpType = operation,
                Domain = DomainOf(operation),
                Input = { inputs },
                Output = { name },
                Attribute = { attributes },
            }
        );
        return name;
    }

    /// <summary>A list's distinct values, and how often each comes.</summary>
    public (string Distinct, string Counts) Count(string list)
    {
        string distinct = Apply("Unique", list);
        string counts = UnusedName($"{distinct}_counts");
        Graph.Node[^1].Output.Add([UnusedName($"{distinct}_first"), UnusedName($"{distinct}_inverse"), counts]);
        return (distinct, counts);
    }

    public string Cast(string value, DataType type) => Apply("Cast", [value], Attribute("to", (long)type));

    public string Constant(IEnumerable<double> values, params long[] shape)
    {
        var tensor = AddTensor(DataType.Double, shape);
        tensor.DoubleData.Add(values);
        return tensor.Name;
    }

    public string Constant(IEnumerable<long> values, params long[] shape)
    {
        var tensor = AddTensor(DataType.Int64, shape);
        tensor.Int64Data.Add(values);
        return tensor.Name;
    }

    /// <summary>A list of one string.</summary>
    public string Constant(string text)
    {
        var tensor = AddTensor(DataType.String, [1]);
        tensor.StringData.Add(ByteString.CopyFromUtf8(text));
        return tensor.Name;
    }

    public string Scalar(double value) => Constant([value]);

    /// <summary>A row of numbers, in double precision.</summary>
    public string Constant(float[] values) => Widen(values, values.Length);

    /// <summary>A matrix, in double precision.</summary>
    public string Constant(Matrix matrix) => Widen(matrix.ToArray(), matrix.Rows, matrix.Columns);

    private static string DomainOf(string operation) =>
        operation switch
        {
            "LabelEncoder" or "TreeEnsembleRegressor" => MachineLearning,
            "Tokenizer" => OnnxRuntime,
            _ => "",
        };

    /// <summary>A matrix with any number of rows.</summary>
    private static ValueInfoProto Describe(string name, DataType type, int width)
    {
        var shape = new TensorShapeProto();
        shape.Dim.Add(new TensorShapeProto.Types.Dimension { DimParam = "rows" });
        shape.Dim.Add(new TensorShapeProto.Types.Dimension { DimValue = width });
        var tensor = new TypeProto.Types.Tensor { ElemType = (int)type, Shape = shape };
        return new ValueInfoProto
        {
            Name = name,
            Type = new TypeProto { TensorType = tensor },
        };
    }

    /// <summary>The file keeps them in single precision, at half the size.</summary>
    private string Widen(float[] values, params long[] shape)
    {
        var tensor = AddTensor(DataType.Float, shape);
        tensor.FloatData.Add(values);
        return Cast(tensor.Name, DataType.Double);
    }

    private TensorProto AddTensor(DataType type, long[] shape)
    {
        var tensor = new TensorProto { Name = UnusedName($"constant_{Graph.Initializer.Count}"), DataType = (int)type };
        tensor.Dims.Add(shape);
        Graph.Initializer.Add(tensor);
        return tensor;
    }

    private string UnusedName(string name) => _taken.Add(name) ? name : UnusedName($"emptor_{name}");
}
