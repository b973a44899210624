using System.Globalization;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>
/// The parts of a graph that encode the columns of strings: categories, select-all questions and texts.
/// </summary>
internal sealed class OnnxStrings(GraphBuilder graph)
{
    public string Code(string input, CategoryFeature feature)
    {
        long count = feature.Categories.Count;
        var marks = CellText.MissingMarks.SelectMany(UsualCases).Concat(CellText.ProgramsMarks);
        return Look(input, CodesOf(feature.Categories).Concat(marks.Select(text => (text, count))), unknown: count + 1);
    }

    /// <summary>A 1 for each wanted code that a row has. On a scale, also for each that lies below the row's.</summary>
    public string Indicators(string codes, long[] wanted, int ordered)
    {
        string least = graph.Constant(wanted, wanted.Length);
        if (ordered == 0)
        {
            return graph.Cast(graph.Apply("Equal", codes, least), DataType.Double);
        }

        string greatest = graph.Constant(wanted.Select(code => Math.Max(code, ordered - 1)), wanted.Length);
        string isAtLeast = graph.Apply("GreaterOrEqual", codes, least);
        return graph.Cast(graph.Apply("And", isAtLeast, graph.Apply("LessOrEqual", codes, greatest)), DataType.Double);
    }

    public string EncodeChoices(string input, ChoicesFeature feature)
    {
        int count = feature.Options.Count;
        string options = graph.Tokenize(graph.Flatten(input), $@"\s*{ChoicesColumn.Separator}\s*");
        string codes = graph.Apply(
            "Unsqueeze",
            Look(options, CodesOf(feature.Options).Append(("", -1)), unknown: -1),
            graph.Constant([2L], 1)
        );
        string matches = Indicators(codes, [.. Enumerable.Range(0, count).Select(code => (long)code)], ordered: 0);
        string chosen = graph.Apply("ReduceMax", [matches], Attribute("axes", [1L]), Attribute("keepdims", 0));
        if (!feature.FlagsMissing)
        {
            return chosen;
        }

        string none = graph.Apply("Less", graph.Apply("ReduceSum", chosen, graph.Constant([1L], 1)), graph.Scalar(1));
        return graph.Apply("Concat", [chosen, graph.Cast(none, DataType.Double)], Attribute("axis", 1));
    }

    /// <summary>As <see cref="BucketCounter"/> does.</summary>
    public string EncodeBuckets(OnnxTerms terms, int buckets)
    {
        string bucketOfEach = graph.With("Mod", graph.With("Div", terms.Ids, TermScanner.Kinds), buckets);
        string cells = graph.Apply("Add", graph.With("Mul", terms.Rows, buckets), bucketOfEach);
        var ones = Enum.GetValues<TermKind>().Select(kind => BucketCounter.Counts(kind) ? 1.0 : 0.0);
        string counted = graph.Apply(
            "Gather",
            graph.Constant(ones, TermScanner.Kinds),
            graph.With("Mod", terms.Ids, TermScanner.Kinds)
        );
        string counts = terms.ToMatrix(graph.AddAt(terms.Zeros(buckets), cells, counted), buckets);
        string totals = graph.Apply("Max", graph.Apply("ReduceSum", counts, graph.Constant([1L], 1)), graph.Scalar(1));
        return graph.Apply("Sqrt", graph.Apply("Div", counts, totals));
    }

    /// <summary>
    /// ONNX can fold letter case only where a locale is installed, so the usual spellings are listed instead.
    /// </summary>
    private static IEnumerable<string> UsualCases(string text)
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

    private static IEnumerable<(string Text, long Code)> CodesOf(IReadOnlyList<string> names)
    {
        var exact = names.Select((name, code) => (Text: name, Code: (long)code));
        var inOtherCases = exact.SelectMany(name => UsualCases(name.Text).Select(text => (text, name.Code)));

        // Accents apart from their letters, and the other spellings of a truth value.
        var spellings = new Spellings(names);
        var others = names.Select(Folding.Fold).Concat(["1", "0", "true", "false"]).SelectMany(UsualCases);
        var known = others.Where(text => spellings.Find(text) is not null);
        return [.. inOtherCases, .. known.Select(text => (text, (long)spellings.Find(text).GetValueOrDefault()))];
    }

    private string Look(string texts, IEnumerable<(string Text, long Code)> table, long unknown)
    {
        var codes = table.DistinctBy(entry => entry.Text).ToList();
        return graph.Apply(
            "LabelEncoder",
            [texts],
            Attribute("keys_strings", codes.Select(entry => entry.Text)),
            Attribute("values_int64s", codes.Select(entry => entry.Code)),
            Attribute("default_int64", unknown)
        );
    }
}
