using System.Globalization;
using Emptor.Files.Tables;
using Emptor.Records;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>A column of the schema, and the position of its first feature.</summary>
internal sealed record PlacedFeature<T>(T Feature, int First)
    where T : Feature
{
    /// <summary>The position of the feature that flags a missing value, if there is one.</summary>
    public int? MissingFlag => Feature.FlagsMissing ? First + Feature.Width - 1 : null;

    public bool Contains(int position) => position >= First && position < First + Feature.Width;
}

/// <summary>The part of a graph that takes the raw columns, and encodes them as the schema does.</summary>
internal sealed class OnnxInputs
{
    private readonly GraphBuilder _graph;

    public OnnxInputs(GraphBuilder graph, Schema schema)
    {
        _graph = graph;
        int first = 0;
        foreach (var feature in schema.Features)
        {
            if (feature is CategoryFeature category)
            {
                Categories.Add((new(category, first), Code(category)));
            }
            else
            {
                graph.Input(feature.Name, DataType.Double);
                Numbers.Add(new((NumberFeature)feature, first));
            }

            first += feature.Width;
        }

        Encoded = Numbers.Count > 0 ? EncodeNumbers() : null;
    }

    public List<PlacedFeature<NumberFeature>> Numbers { get; } = [];

    /// <summary>
    /// The numbers' features, and a 1 for each that is missing. Each has a column for each of <see cref="Numbers"/>.
    /// </summary>
    public (string Values, string Missing)? Encoded { get; }

    /// <summary>
    /// Each column's codes: a category's place, then one for a missing value, then one for any other.
    /// </summary>
    public List<(PlacedFeature<CategoryFeature> Column, string Codes)> Categories { get; } = [];

    /// <summary>Some of the features as a dense matrix, rounded to single precision as Emptor's own are.</summary>
    public string Dense(IReadOnlyList<int> features)
    {
        List<string> parts = [];
        List<int?> positions = [];
        if (Encoded is var (values, missing))
        {
            parts.AddRange([values, missing]);
            positions.AddRange(Numbers.Select(number => (int?)number.First));
            positions.AddRange(Numbers.Select(number => number.MissingFlag));
        }

        foreach (var (column, codes) in Categories)
        {
            int[] own = [.. features.Where(column.Contains)];
            if (own.Length > 0)
            {
                string wanted = _graph.Constant(own.Select(feature => (long)feature - column.First), own.Length);
                parts.Add(_graph.Cast(_graph.Apply("Equal", codes, wanted), DataType.Double));
                positions.AddRange(own.Select(feature => (int?)feature));
            }
        }

        Dictionary<int, long> placeOf = [];
        foreach (var (place, position) in positions.Index())
        {
            if (position is { } feature)
            {
                placeOf.Add(feature, place);
            }
        }

        string all = _graph.Apply("Concat", parts, Attribute("axis", 1));
        string order = _graph.Constant(features.Select(feature => placeOf[feature]), features.Count);
        return _graph.Cast(_graph.Apply("Gather", [all, order], Attribute("axis", 1)), DataType.Float);
    }

    /// <summary>
    /// ONNX can fold letter case only where a locale is installed, so the usual spellings are listed instead.
    /// </summary>
    private static IEnumerable<string> Spellings(string text)
    {
        string lower = text.ToLowerInvariant();
        if (lower.Length == 0)
        {
            return [text];
        }

        string sentence = char.ToUpperInvariant(lower[0]) + lower[1..];
        return
        [
            text,
            lower,
            text.ToUpperInvariant(),
            sentence,
            CultureInfo.InvariantCulture.TextInfo.ToTitleCase(lower),
        ];
    }

    private string Code(CategoryFeature feature)
    {
        long count = feature.Categories.Count;
        var known = feature.Categories.SelectMany(
            (name, code) => Spellings(name).Select(text => (Text: text, Code: (long)code))
        );
        var missing = CellText.MissingMarks.SelectMany(Spellings).Select(text => (Text: text, Code: count));
        var codes = known.Concat(missing).DistinctBy(entry => entry.Text).ToList();
        return _graph.Apply(
            "LabelEncoder",
            [_graph.Input(feature.Name, DataType.String)],
            Attribute("keys_strings", codes.Select(entry => entry.Text)),
            Attribute("values_int64s", codes.Select(entry => entry.Code)),
            Attribute("default_int64", count + 1)
        );
    }

    private (string Values, string Missing) EncodeNumbers()
    {
        string raw = _graph.Apply("Concat", Numbers.Select(number => number.Feature.Name), Attribute("axis", 1));
        string centered = _graph.Apply("Sub", raw, Row(feature => feature.Center));
        string scaled = _graph.Apply("Div", centered, Row(feature => feature.Scale));
        string raised = _graph.Apply("Max", scaled, Row(feature => feature.Min));
        string clipped = _graph.Apply("Min", raised, Row(feature => feature.Max));

        // Only NaN differs from itself. Not every runtime has IsNaN in double precision.
        string known = _graph.Apply("Equal", raw, raw);
        return (
            _graph.Apply("Where", known, clipped, Row(_ => 0)),
            _graph.Cast(_graph.Apply("Not", known), DataType.Double)
        );

        string Row(Func<NumberFeature, double> part) =>
            _graph.Constant(Numbers.Select(number => part(number.Feature)), Numbers.Count);
    }
}
