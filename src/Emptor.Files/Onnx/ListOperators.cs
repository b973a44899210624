using static Emptor.Files.Onnx.GraphBuilder;

namespace Emptor.Files.Onnx;

/// <summary>Operators on lists of whole numbers and strings, which is what cutting up a text takes.</summary>
internal static class ListOperators
{
    /// <summary>ONNX itself cannot split a string into characters, so this is ONNX Runtime's own operator.</summary>
    /// <returns>A row of pieces for each text, with a control character at both ends and as padding.</returns>
    public static string Tokenize(this GraphBuilder graph, string texts, string separator) =>
        graph.Apply(
            "Tokenizer",
            [texts],
            Attribute("mark", 1),
            Attribute("mincharnum", 1),
            Attribute("pad_value", "\u0003"),
            Attribute("separators", [separator])
        );

    public static string Whole(this GraphBuilder graph, long value) => graph.Constant([value]);

    /// <summary>An operator between each value and one whole number.</summary>
    public static string With(this GraphBuilder graph, string operation, string values, long number) =>
        graph.Apply(operation, values, graph.Whole(number));

    public static string Flatten(this GraphBuilder graph, string values) =>
        graph.Apply("Reshape", values, graph.Constant([-1L], 1));

    public static string AsColumn(this GraphBuilder graph, string list) =>
        graph.Apply("Unsqueeze", list, graph.Constant([1L], 1));

    public static string Join(this GraphBuilder graph, params string[] lists) =>
        graph.Apply("Concat", lists, Attribute("axis", 0));

    /// <summary>A part along the first axis. A negative end counts from the back.</summary>
    public static string Slice(this GraphBuilder graph, string values, long start, long end) =>
        graph.Apply("Slice", values, graph.Constant([start], 1), graph.Constant([end], 1), graph.Constant([0L], 1));

    /// <summary>0, 1, 2 and so on, for each entry of a list.</summary>
    public static string Positions(this GraphBuilder graph, string list) =>
        graph.Apply("Range", graph.Whole(0), graph.Apply("Size", list), graph.Whole(1));

    /// <summary>Adds each value to the sum at its position.</summary>
    public static string AddAt(this GraphBuilder graph, string sums, string positions, string values) =>
        graph.Apply("ScatterElements", [sums, positions, values], Attribute("reduction", "add"));
}
