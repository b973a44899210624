using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using Emptor.Files.Input;
using Emptor.Files.Tables;
using Emptor.Records;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads lines such as <c>+1 3:0.5 17:1</c> as the columns <c>label</c>, <c>feature3</c> and <c>feature17</c>. A feature
/// that a line lacks is zero.
/// </summary>
internal sealed partial class LibSvmFile(string name)
{
    private const string Prefix = "feature";

    /// <summary>Up to this many features are standardised like any other numbers, so that a file reads as its CSV twin does.</summary>
    private const int MostDense = 1_000;

    private static readonly SearchValues<char> NumberLetters = SearchValues.Create("-+0123456789.eE");

    private readonly CellStore _labels = new();
    private readonly List<int> _lines = [];
    private readonly SparseMatrix _matrix = new();
    private readonly List<int> _indices = [];
    private readonly List<double> _values = [];
    private long _cells;

    public static bool StartsLike(string sample)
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

    public static SourceTable Read(TextFile text) => text.Read(new LibSvmFile(text.Input.Name).Read);

    [GeneratedRegex(@"\A[^\s,;|:""]+(?:[ \t]+qid:[0-9]+)?(?>[ \t]+[0-9]+:[-+0-9.eE]+)+\z")]
    private static partial Regex Row();

    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line) =>
        (line.IndexOf('#') is var comment and >= 0 ? line[..comment] : line).Trim();

    private SourceTable Read(TextReader reader)
    {
        for (int line = 1; reader.ReadLine() is { } text; line++)
        {
            FileLimits.CheckSize(name, line, _cells);
            AddRow(WithoutComment(text), line);
        }

        int[] used =
            _lines.Count > 0 ? _matrix.UsedIndices() : throw new InputException($"{name} has no rows of data.");
        bool isDense = used.Length <= MostDense && (long)used.Length * _lines.Count <= FileLimits.Cells;
        var label = new TextColumn("label", _labels, Locate, new ReadOptions()) { IsEuropean = false };
        return new SourceTable("LIBSVM", [label, .. used.Select(Column)], _lines.Count, Locate)
        {
            Decisions = [Decision.Of(nameof(ReadOptions.InputFormat), InputFormat.Libsvm)],
            Implied = column =>
                column.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase)
                && Index(column.AsSpan(Prefix.Length)) is { } index
                    ? Column(index)
                    : null,
        };

        SourceColumn Column(int index)
        {
            var sparse = new SparseColumn(Prefix + Wording.Number(index), _matrix, index);
            return new StoredNumbers(
                isDense
                    ? new NumberColumn(sparse.Name, [.. Enumerable.Range(0, sparse.Length).Select(row => sparse[row])])
                    : sparse
            );
        }
    }

    private static int? Index(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        && index <= FileLimits.SparseColumns
            ? index
            : null;

    private string Locate(int row) => $"line {Wording.Count(_lines[row])} of {name}";

    private void AddRow(ReadOnlySpan<char> text, int line)
    {
        if (text.IsEmpty)
        {
            return;
        }

        _lines.Add(line);
        _indices.Clear();
        _values.Clear();
        int labelLength = text.IndexOfAny(' ', '\t') is var space and >= 0 ? space : text.Length;
        var label = text[..labelLength];
        _labels.Add(
            label.Length > Limits.CellLength || label.ContainsAny(':', ',')
                ? throw Fault(label, "is not one label")
                : label
        );
        text = text[labelLength..];
        foreach (var range in text.SplitAny(' ', '\t'))
        {
            if (text[range] is { IsEmpty: false } pair && !pair.StartsWith("qid:"))
            {
                AddPair(pair);
            }
        }

        _cells += _values.Count + 1;
        if (_matrix.AddRow(_indices, _values) is { } twice)
        {
            throw Fault($"{twice}", "is given twice");
        }
    }

    private void AddPair(ReadOnlySpan<char> pair)
    {
        int colon = pair.IndexOf(':');
        if (
            colon < 0
            || !double.TryParse(pair[(colon + 1)..], NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || !double.IsFinite(value)
        )
        {
            throw Fault(pair, "is not an index and a finite number, such as 3:0.5");
        }

        _indices.Add(
            Index(pair[..colon])
                ?? throw Fault(pair, $"has no index from 0 to the limit of {Wording.Count(FileLimits.SparseColumns)}")
        );
        _values.Add(value);
    }

    private InputException Fault(ReadOnlySpan<char> text, string cause) =>
        new($"In {Locate(_lines.Count - 1)}, {Wording.Quote(text.ToString())} {cause}.");
}
