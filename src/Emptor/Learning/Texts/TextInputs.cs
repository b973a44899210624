using System.Runtime.CompilerServices;
using Emptor.Learning.Sparse;

namespace Emptor.Learning.Texts;

/// <summary>
/// The columns that a <see cref="TextModel"/> reads: each text's known terms, then the record's other features, then
/// each text's vector from the sentence encoder if there is one. Immutable.
/// </summary>
internal sealed class TextInputs
{
    /// <summary>The norm that each kind of term has in a row, in the order of <see cref="TermKind"/>.</summary>
    private static readonly float[] Norms = [0.67f, 0.6f, 0.45f, 0.95f];

    private readonly FeatureLayout _layout;
    private readonly int _dimension;

    /// <summary>For each text, the column of each of its terms, counted from 1.</summary>
    private readonly TermTable[] _columnOf;

    /// <summary>For each term's column: its text times the number of kinds, plus its kind.</summary>
    private readonly int[] _groupOf;

    /// <summary>For each feature of the schema, its column, or −1 if it is a text's bucket.</summary>
    private readonly int[] _columnOfFeature;

    /// <param name="layout">Where the texts lie among the features.</param>
    /// <param name="dimension">The number of features.</param>
    /// <param name="terms">For each text, its known terms, all different.</param>
    /// <param name="encoder">The sentence encoder, if there is one.</param>
    public TextInputs(FeatureLayout layout, int dimension, uint[][] terms, SentenceEncoder? encoder)
    {
        (_layout, _dimension, Terms, Encoder) = (layout, dimension, terms, encoder);
        _columnOf = Array.ConvertAll(terms, known => new TermTable(known.Length));
        _groupOf = new int[terms.Sum(known => known.Length)];
        int column = 0;
        foreach (var (text, known) in terms.Index())
        {
            foreach (uint term in known)
            {
                _groupOf[column] = (text * TermScanner.Kinds) + (int)TermScanner.KindOf(term);
                _columnOf[text].Add(term, ++column);
            }
        }

        _columnOfFeature = new int[dimension];
        for (int feature = 0; feature < dimension; feature++)
        {
            _columnOfFeature[feature] = layout.IsText(feature) ? -1 : column++;
        }

        OtherFeatures = new FeatureRun(_groupOf.Length, column - _groupOf.Length);
        Width = column + (terms.Length * (encoder?.Dimension ?? 0));
    }

    public static IReadOnlyList<float> NormOfKind => Norms;

    public uint[][] Terms { get; }

    public SentenceEncoder? Encoder { get; }

    /// <summary>The columns of the features that are no text's. The terms come before them.</summary>
    public FeatureRun OtherFeatures { get; }

    public int Width { get; }

    /// <summary>The terms that some records have or, if they are too many, the commonest.</summary>
    public static TextInputs Of(LearningProblem problem, FeatureVector[] records)
    {
        int texts = problem.Layout.Texts.Length;
        int most = Math.Min(Limits.Terms, Limits.TermWeights / problem.Outputs) / texts;
        uint[][] terms = [.. Enumerable.Range(0, texts).Select(text => CommonTerms(records, text, most))];
        return new TextInputs(problem.Layout, problem.Dimension, terms, problem.Encoder);
    }

    public TextInputs With(SentenceEncoder encoder) => new(_layout, _dimension, Terms, encoder);

    /// <summary>A row for each record, in which a term that occurs n times has 1 + ln n.</summary>
    public SparseRows Read(ReadOnlySpan<FeatureVector> records)
    {
        var vectors = Encoder?.UnitVectors(AllTexts(records));
        var rows = new SparseRows(Width, capacity: ExpectedEntries(records));
        using var counter = new TermCounter(OtherFeatures.First);
        for (int row = 0; row < records.Length; row++)
        {
            for (int text = 0; text < Terms.Length; text++)
            {
                counter.AddTo(rows, TextOf(records[row], text), _columnOf[text]);
            }

            AddOtherFeatures(rows, records[row]);
            AddVectors(rows, vectors is null ? [] : vectors.AsSpan(row * Terms.Length, Terms.Length));
            rows.EndRow();
        }

        return rows;
    }

    /// <summary>
    /// Scales the columns, and then gives each kind of term in each text its usual norm times a factor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(SparseRows rows, float[] scales, float textFactor)
    {
        rows.Scale(scales);
        Span<float> factors = new float[Terms.Length * TermScanner.Kinds];
        for (int row = 0; row < rows.Count; row++)
        {
            // A row starts with its terms.
            var columns = rows.Columns(row);
            var values = rows.Values(row);
            int terms = 0;
            factors.Clear();
            for (; terms < columns.Length && columns[terms] < _groupOf.Length; terms++)
            {
                factors[_groupOf[columns[terms]]] += values[terms] * values[terms];
            }

            for (int group = 0; group < factors.Length; group++)
            {
                float norm = textFactor * Norms[group % TermScanner.Kinds];
                factors[group] = factors[group] > 0 ? norm / MathF.Sqrt(factors[group]) : 0;
            }

            for (int entry = 0; entry < terms; entry++)
            {
                values[entry] *= factors[_groupOf[columns[entry]]];
            }
        }
    }

    /// <summary>A vector that a program made itself has no text.</summary>
    private static string? TextOf(in FeatureVector record, int text) => record.Texts?.ElementAtOrDefault(text);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint[] CommonTerms(FeatureVector[] records, int text, int most)
    {
        var scanner = new TermScanner();
        var counts = new TermTable();
        foreach (var record in records)
        {
            foreach (uint term in scanner.Scan(TextOf(record, text)))
            {
                counts.Add(term, 1);
            }
        }

        // The common terms come first, and so share the processor's cache. No order of the records shows.
        long[] keys = [.. counts.Entries.Select(entry => ((long)-entry.Number << 32) + entry.Term)];
        Array.Sort(keys);
        return [.. keys.Take(most).Select(key => unchecked((uint)key))];
    }

    /// <summary>A text has about twice as many terms as buckets, which leave out the short grams.</summary>
    private int ExpectedEntries(ReadOnlySpan<FeatureVector> records)
    {
        long entries = (long)records.Length * (Width - OtherFeatures.End);
        foreach (var record in records)
        {
            entries += 2 * record.Storage.Count;
        }

        return (int)Math.Min(entries, Array.MaxLength);
    }

    private string?[] AllTexts(ReadOnlySpan<FeatureVector> records)
    {
        var texts = new string?[records.Length * Terms.Length];
        for (int i = 0; i < texts.Length; i++)
        {
            texts[i] = TextOf(records[i / Terms.Length], i % Terms.Length);
        }

        return texts;
    }

    private void AddOtherFeatures(SparseRows rows, in FeatureVector record)
    {
        if (OtherFeatures.Count == 0)
        {
            return;
        }

        var (features, values) = record.SparseEntries();
        for (int entry = 0; entry < features.Count; entry++)
        {
            if (_columnOfFeature[features[entry]] >= 0)
            {
                rows.Add(_columnOfFeature[features[entry]], values[entry]);
            }
        }
    }

    private void AddVectors(SparseRows rows, ReadOnlySpan<float[]?> vectors)
    {
        for (int text = 0; text < vectors.Length; text++)
        {
            float[] vector = vectors[text] ?? [];
            for (int place = 0; place < vector.Length; place++)
            {
                rows.Add(OtherFeatures.End + (text * vector.Length) + place, vector[place]);
            }
        }
    }
}
