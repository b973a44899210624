using Emptor.Learning.Members;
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
    private readonly OnnxStrings _strings;

    public OnnxInputs(GraphBuilder graph, Schema schema)
    {
        _graph = graph;
        _strings = new OnnxStrings(graph);
        int first = 0;
        foreach (var feature in schema.Features)
        {
            AddInput(feature, first);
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

    /// <summary>
    /// The select-all questions and the texts, each with its features as a matrix. That joins the graph only if it is
    /// used.
    /// </summary>
    public List<(FeatureRun Run, Lazy<string> Values)> Blocks { get; } = [];

    public List<(TextFeature Feature, Lazy<OnnxTerms> Terms)> Texts { get; } = [];

    /// <summary>Some of the features as a dense matrix, rounded to single precision as Emptor's own are.</summary>
    public string Dense(InputColumns columns)
    {
        var features = columns.Features;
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
                int ordered = columns.Scales.FirstOrDefault(scale => scale.First == column.First).Count;
                parts.Add(
                    _strings.Indicators(codes, [.. own.Select(feature => (long)feature - column.First)], ordered)
                );
                positions.AddRange(own.Select(feature => (int?)feature));
            }
        }

        foreach (var (run, block) in Blocks.Where(block => features.Any(block.Run.Contains)))
        {
            parts.Add(block.Value);
            positions.AddRange(Enumerable.Range(run.First, run.Count).Cast<int?>());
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

    private void AddInput(Feature feature, int first)
    {
        string input = _graph.Input(feature.Name, feature is NumberFeature ? DataType.Double : DataType.String);
        var run = new FeatureRun(first, feature.Width);
        switch (feature)
        {
            case NumberFeature number:
                Numbers.Add(new(number, first));
                break;
            case CategoryFeature category:
                Categories.Add((new(category, first), _strings.Code(input, category)));
                break;
            case ChoicesFeature choices:
                Blocks.Add((run, new(() => _strings.EncodeChoices(input, choices))));
                break;
            case TextFeature text:
                var terms = new Lazy<OnnxTerms>(() => new OnnxTerms(_graph, input));
                Texts.Add((text, terms));
                Blocks.Add((run, new(() => _strings.EncodeBuckets(terms.Value, text.Buckets))));
                break;
        }
    }

    private (string Values, string Missing) EncodeNumbers()
    {
        string raw = _graph.Apply("Concat", Numbers.Select(number => number.Feature.Name), Attribute("axis", 1));
        string centered = _graph.Apply("Sub", raw, Row(feature => feature.Center));
        if (Numbers.Exists(number => number.Feature.Kind == CellKind.Time))
        {
            // As TimesOfDay.Gap does. Any other number has a day of no length.
            string days = _graph.Apply(
                "Floor",
                _graph.Apply(
                    "Add",
                    _graph.Apply("Div", centered, _graph.Scalar(TimesOfDay.HoursInADay)),
                    _graph.Scalar(0.5)
                )
            );
            string lengths = Row(feature => feature.Kind == CellKind.Time ? TimesOfDay.HoursInADay : 0);
            centered = _graph.Apply("Sub", centered, _graph.Apply("Mul", days, lengths));
        }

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
