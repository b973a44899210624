using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads lines such as <c>+1 3:0.5 17:1</c> as the columns <c>label</c>, <c>feature3</c> and <c>feature17</c>. A
/// feature that a line lacks is zero.
/// </summary>
internal sealed partial class LibSvmFile(string name)
{
    private const string Prefix = "feature";

    /// <summary>
    /// Up to this many features are standardised like any other numbers, so that a file reads as its CSV twin does.
    /// </summary>
    private const int MostDense = 1_000;

    private static readonly SearchValues<char> NumberLetters = SearchValues.Create("-+0123456789.eE");

    private readonly CellStore _labels = new();
    private readonly List<int> _lines = [];
    private readonly SparseMatrix _matrix = new();
    private readonly List<int> _indices = [];
    private readonly List<double> _values = [];
    private long _cells;

    public static TextFormat Format { get; } = new("libsvm", StartsLike, Read);

    private static bool StartsLike(string sample)
    {
        foreach (var line in sample.AsSpan().EnumerateLines())
        {
            // Comments and rows of zeros may come first.
            var row = WithoutComment(line);
            if (row.ContainsAnyExcept(NumberLetters))
            {
                return row.Contains(':') && Row().IsMatch(row);
            }
        }

        return false;
    }

    private static SourceTable Read(TextFile text, ReadOptions options) =>
        text.Read(new LibSvmFile(text.Input.Name).Read);

    [GeneratedRegex(@"\A[^\s,;|:""]+(?:[ \t]+qid:[0-9]+)?(?>[ \t]+[0-9]+:[-+0-9.eE]+)+\z")]
    private static partial Regex Row();

    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line)
    {
        int comment = line.IndexOf('#');
        return comment < 0 ? line.Trim() : line[..comment].Trim();
    }

    private static int? ParseIndex(ReadOnlySpan<char> text)
    {
        bool isNumber = int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index);
        return isNumber && index <= FileLimits.SparseColumns ? index : null;
    }

    private static double? ParseValue(ReadOnlySpan<char> text)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    private SourceTable Read(TextReader reader)
    {
        for (int line = 1; reader.ReadLine() is { } text; line++)
        {
            FileLimits.CheckSize(name, line, _cells);
            AddRow(WithoutComment(text), line);
        }

        if (_lines.Count == 0)
        {
            throw new InputException($"{name} has no rows of data.");
        }

        int[] used = _matrix.UsedIndices();
        bool isDense = used.Length <= MostDense && (long)used.Length * _lines.Count <= FileLimits.Cells;
        var label = new TextColumn("label", _labels, Locate, new ReadOptions());
        label.Settle(isEuropean: false);
        var features = used.Select(index => FeatureColumn(index, isDense));
        return new SourceTable("LIBSVM", [label, .. features], _lines.Count, Locate)
        {
            Implied = column => ImpliedColumn(column, isDense),
        };
    }

    private StoredNumbers FeatureColumn(int index, bool isDense)
    {
        var sparse = new SparseColumn(Prefix + Phrase.Number(index), _matrix, index);
        if (!isDense)
        {
            return new StoredNumbers(sparse);
        }

        double[] values = sparse.ToArray();
        return new StoredNumbers(new NumberColumn(sparse.Name, values));
    }

    /// <summary>A feature that no line names is still a column, of zeros.</summary>
    private StoredNumbers? ImpliedColumn(string column, bool isDense)
    {
        if (!column.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        return ParseIndex(column.AsSpan(Prefix.Length)) is { } index ? FeatureColumn(index, isDense) : null;
    }

    private string Locate(int row) => $"line {Phrase.Count(_lines[row])} of {name}";

    private void AddRow(ReadOnlySpan<char> text, int line)
    {
        if (text.IsEmpty)
        {
            return;
        }

        _lines.Add(line);
        int firstSpace = text.IndexOfAny(' ', '\t');
        var label = firstSpace < 0 ? text : text[..firstSpace];
        if (label.Length > Limits.CellLength || label.ContainsAny(':', ','))
        {
            throw Fault(label, "is not one label");
        }

        _labels.Add(label);
        AddFeatures(text[label.Length..]);
    }

    private void AddFeatures(ReadOnlySpan<char> pairs)
    {
        _indices.Clear();
        _values.Clear();
        foreach (var range in pairs.SplitAny(' ', '\t'))
        {
            var pair = pairs[range];
            if (!pair.IsEmpty && !pair.StartsWith("qid:"))
            {
                AddPair(pair);
            }
        }

        _cells += _values.Count + 1;
        if (_matrix.AddRow(_indices, _values) is { } repeatedIndex)
        {
            throw Fault($"{repeatedIndex}", "is given twice");
        }
    }

    private void AddPair(ReadOnlySpan<char> pair)
    {
        int colon = pair.IndexOf(':');
        if (colon < 0 || ParseValue(pair[(colon + 1)..]) is not { } value)
        {
            throw Fault(pair, "is not an index and a finite number, such as 3:0.5");
        }

        if (ParseIndex(pair[..colon]) is not { } index)
        {
            throw Fault(pair, $"has no index from 0 to the limit of {Phrase.Count(FileLimits.SparseColumns)}");
        }

        _indices.Add(index);
        _values.Add(value);
    }

    private InputException Fault(ReadOnlySpan<char> text, string cause) =>
        new($"In {Locate(_lines.Count - 1)}, {Phrase.Quote(text.ToString())} {cause}.");
}
