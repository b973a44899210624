using Emptor.Files.Onnx;
using Emptor.Learning.Algebra;
using Google.Protobuf;
using Onnx;
using static Onnx.TensorProto.Types;

namespace Emptor.Testing;

/// <summary>
/// A tiny sentence encoder, laid out as sentence-transformers exports one. It knows which words are good.
/// </summary>
internal static class SyntheticEncoder
{
    private static readonly string[] Special = ["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]"];

    /// <summary>Made-up words. Those at even places are good, which nothing in their spelling shows.</summary>
    private static readonly string[] Words = MakeWords();

    public static Dictionary<string, string> Record(int row) =>
        new() { ["text"] = $"it was {Words[row].Replace('e', 'É')}", ["y"] = row % 2 == 0 ? "good" : "bad" };

    /// <returns>The path of the ONNX file.</returns>
    public static string Save(string folder, float size = 1)
    {
        var vectors = new Matrix(Special.Length + Words.Length, 2);
        for (int word = 0; word < Words.Length; word++)
        {
            vectors[Special.Length + word, word % 2] = size;
        }

        var graph = new GraphBuilder([]);
        string tokens = graph.Input("input_ids", DataType.Int64);
        graph.Input("attention_mask", DataType.Int64);
        graph.Output(
            "last_hidden_state",
            graph.Cast(graph.Apply("Gather", graph.Constant(vectors), tokens), DataType.Float),
            DataType.Float
        );
        foreach (var value in graph.Graph.Input.Concat(graph.Graph.Output))
        {
            value.Type.TensorType.Shape = null;
        }

        var model = new ModelProto
        {
            IrVersion = 7,
            OpsetImport = { new OperatorSetIdProto { Version = 13 } },
            Graph = graph.Graph,
        };
        string path = Path.Combine(Directory.CreateDirectory(Path.Combine(folder, "onnx")).FullName, "model.onnx");
        File.WriteAllBytes(path, model.ToByteArray());
        File.WriteAllLines(Path.Combine(folder, "vocab.txt"), [.. Special, .. Words]);
        return path;
    }

    private static string[] MakeWords()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 400).Select(_ => random.GetString("abcdefghiklmnoprstu", 8))];
    }
}
