using System.Text;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>
/// The part of a graph that cuts a column's texts into terms, exactly as <see cref="TermScanner"/> does.
/// </summary>
/// <remarks>It works on one long list of all the rows' characters, beside a list of each one's row.</remarks>
internal sealed class OnnxTerms
{
    /// <summary>
    /// A character's code is twice its code point, plus one for a letter. Three are packed in one number.
    /// </summary>
    private const int BitsPerCode = 20;

    private const long CodeOfSpace = 2 * ' ';

    /// <summary>One more row, so that no list is ever empty. Some operators fail on those.</summary>
    private const string ExtraRow = "a b";

    private readonly GraphBuilder _graph;
    private readonly List<string> _ids = [];
    private readonly List<string> _rows = [];

    /// <param name="input">The column's texts.</param>
    public OnnxTerms(GraphBuilder graph, string input)
    {
        _graph = graph;
        string texts = graph.Join(graph.Flatten(input), graph.Constant(ExtraRow));
        RowCount = graph.Apply("Shape", texts);

        var (codes, rows) = WithoutRepeatedSpaces(ReadCodes(texts));
        AddWords(codes, rows);
        AddGrams(codes, rows);
        Ids = graph.Join([.. _ids]);
        Rows = graph.Join([.. _rows]);
    }

    /// <summary>Each term of each row, as often as it occurs.</summary>
    public string Ids { get; }

    /// <summary>The row of each of those.</summary>
    public string Rows { get; }

    /// <summary>The number of rows with the extra one, as a list of one number.</summary>
    private string RowCount { get; }

    /// <summary>Zeros, so many for each row, as one list.</summary>
    public string Zeros(int perRow) => _graph.Apply("Expand", _graph.Scalar(0), _graph.With("Mul", RowCount, perRow));

    /// <summary>Such a list as a matrix, without the extra row.</summary>
    public string ToMatrix(string list, int perRow)
    {
        string matrix = _graph.Apply("Reshape", list, _graph.Constant([-1L, perRow], 2));
        return _graph.Slice(matrix, 0, -1);
    }

    /// <summary>The codes of each character's parts, a row for each text.</summary>
    private (string Codes, string Rows) ReadCodes(string texts)
    {
        // The marks at both ends and the padding are control characters, and so become spaces.
        string characters = _graph.Tokenize(texts, separator: "");
        int[] points = [.. Enumerable.Range(0, TermScanner.LastCharacter).Where(Rune.IsValid)];
        string packed = _graph.Apply(
            "LabelEncoder",
            [characters],
            Attribute("keys_strings", points.Select(char.ConvertFromUtf32)),
            Attribute("values_int64s", points.Select(Pack)),
            Attribute("default_int64", Pack(TermScanner.LastCharacter))
        );

        var shifts = Enumerable.Range(0, Folding.MostParts).Select(part => 1L << (part * BitsPerCode));
        string spread = _graph.Apply("Unsqueeze", packed, _graph.Constant([2L], 1));
        string shifted = _graph.Apply("Div", spread, _graph.Constant(shifts, Folding.MostParts));
        string codes = _graph.With("Mod", shifted, 1L << BitsPerCode);

        string rowNumbers = _graph.Apply("Reshape", _graph.Positions(texts), _graph.Constant([-1L, 1, 1], 3));
        string rows = _graph.Apply("Expand", rowNumbers, _graph.Apply("Shape", codes));
        return Keep((_graph.Flatten(codes), _graph.Flatten(rows)), _graph.With("Greater", _graph.Flatten(codes), 0));
    }

    private static long Pack(int point)
    {
        Span<int> parts = stackalloc int[Folding.MostParts];
        long packed = 0;
        for (int part = TermScanner.Simplify(point, parts) - 1; part >= 0; part--)
        {
            packed = (packed << BitsPerCode) + (2 * parts[part]) + (TermScanner.IsLetter(parts[part]) ? 1 : 0);
        }

        return packed;
    }

    private (string Codes, string Rows) WithoutRepeatedSpaces((string Codes, string Rows) characters)
    {
        var (codes, rows) = characters;
        string followsSpace = _graph.Apply(
            "And",
            IsSpace(Previous(codes)),
            _graph.Apply("Equal", Previous(rows), rows)
        );
        return Keep(characters, _graph.Apply("Not", _graph.Apply("And", IsSpace(codes), followsSpace)));
    }

    /// <summary>A word's sum is the difference between a running sum at its end and before its start.</summary>
    private void AddWords(string codes, string rows)
    {
        string letters = _graph.With("Mod", codes, 2);
        string starts = IsEdgeOfWord(codes, letters, neighbours: Previous(letters));
        string ends = IsEdgeOfWord(codes, letters, neighbours: Later(letters, 1));

        string positions = _graph.Positions(codes);
        string wordNumbers = _graph.With("Sub", RunningSum(_graph.Cast(starts, DataType.Int64)), 1);
        string startOfWord = _graph.Apply("Gather", Keep(positions, starts), wordNumbers);
        string places = _graph.With("Mod", _graph.Apply("Sub", positions, startOfWord), TermScanner.Factors.Count);
        string allFactors = _graph.Constant(
            TermScanner.Factors.Select(factor => (long)factor),
            TermScanner.Factors.Count
        );
        string products = Reduce(
            _graph.Apply("Mul", _graph.With("Div", codes, 2), _graph.Apply("Gather", allFactors, places))
        );
        string sums = RunningSum(products);
        string words = Reduce(_graph.Apply("Sub", Keep(sums, ends), Keep(Previous(sums), starts)));
        string wordRows = Keep(rows, ends);
        Add(words, wordRows, TermKind.Word);

        string isInSameRow = _graph.Cast(_graph.Apply("Equal", Previous(wordRows), wordRows), DataType.Int64);
        string before = _graph.With("Mul", _graph.Apply("Mul", Previous(words), isInSameRow), TermScanner.PairFactor);
        Add(_graph.With("Add", _graph.Apply("Add", before, words), 1), wordRows, TermKind.WordPair);
    }

    private string IsEdgeOfWord(string codes, string letters, string neighbours)
    {
        string isApart = _graph.With("Equal", _graph.Apply("Mul", letters, neighbours), 0);
        return _graph.Apply("And", _graph.Apply("Not", IsSpace(codes)), isApart);
    }

    private void AddGrams(string codes, string rows)
    {
        string points = _graph.With("Div", codes, 2);
        string isDigit = _graph.Apply(
            "And",
            _graph.With("GreaterOrEqual", points, '0'),
            _graph.With("LessOrEqual", points, '9')
        );
        points = _graph.Apply("Where", isDigit, _graph.Whole('0'), points);

        string sums = _graph.Whole(0);
        for (int place = 0; place < TermScanner.LongestGram; place++)
        {
            sums = _graph.Apply("Add", sums, _graph.With("Mul", Later(points, place), TermScanner.Factors[place]));
            string isGram =
                place == 0 ? _graph.Apply("Not", IsSpace(codes)) : _graph.Apply("Equal", Later(rows, place), rows);
            Add(
                Keep(sums, isGram),
                Keep(rows, isGram),
                place < TermScanner.LongestShortGram ? TermKind.ShortGram : TermKind.LongGram
            );
        }
    }

    private void Add(string sums, string rows, TermKind kind)
    {
        _ids.Add(_graph.With("Add", _graph.With("Mul", Reduce(sums), TermScanner.Kinds), (long)kind));
        _rows.Add(rows);
    }

    private string IsSpace(string codes) => _graph.With("Equal", codes, CodeOfSpace);

    private string Reduce(string sums) => _graph.With("Mod", sums, TermScanner.Modulus);

    private string RunningSum(string list) => _graph.Apply("CumSum", list, _graph.Whole(0));

    /// <summary>Each entry's predecessor, and 0 for the first.</summary>
    private string Previous(string list) => _graph.Join(_graph.Constant([0L], 1), _graph.Slice(list, 0, -1));

    /// <summary>The entry so many places after each, and −1 beyond the end.</summary>
    private string Later(string list, int places) =>
        places == 0
            ? list
            : _graph.Join(
                _graph.Slice(list, places, long.MaxValue),
                _graph.Constant(Enumerable.Repeat(-1L, places), places)
            );

    private string Keep(string list, string condition) => _graph.Apply("Compress", list, condition);

    private (string Codes, string Rows) Keep((string Codes, string Rows) characters, string condition) =>
        (Keep(characters.Codes, condition), Keep(characters.Rows, condition));
}
