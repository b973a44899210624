using System.Runtime.InteropServices;

namespace Emptor.Records;

/// <summary>Collects one record's features, column by column. It can be used again, on one thread.</summary>
internal sealed class SparseRow
{
    private readonly List<int> _indices = [];
    private readonly List<float> _values = [];
    private readonly List<string?> _texts = [];
    private int _runStart;
    private BucketCounter? _buckets;

    public ReadOnlySpan<int> Indices => CollectionsMarshal.AsSpan(_indices);

    public ReadOnlySpan<float> Values => CollectionsMarshal.AsSpan(_values);

    /// <summary>The free text of each column that has such, or null if none has.</summary>
    public string?[]? Texts => _texts.Count > 0 ? [.. _texts] : null;

    public void Clear()
    {
        _indices.Clear();
        _values.Clear();
        _texts.Clear();
        _runStart = 0;
    }

    /// <summary>Adds the next column's run, which has one value.</summary>
    public void Add(Feature feature, (int Position, float Value) entry)
    {
        Set(entry.Position, entry.Value);
        _runStart += feature.Width;
    }

    /// <summary>Adds the next column's run, given the positions of the chosen options in rising order.</summary>
    public void Add(ChoicesFeature feature, ReadOnlySpan<int> chosen)
    {
        foreach (int position in chosen)
        {
            Set(position, 1);
        }

        EndRun(feature);
    }

    /// <summary>Adds the next column's run, and keeps its text.</summary>
    public void Add(TextFeature feature, string? text)
    {
        _buckets ??= new BucketCounter();
        _buckets.Encode(text, feature.Buckets, _runStart, _indices, _values);
        _texts.Add(text);
        EndRun(feature);
    }

    /// <summary>Adds the next column's run as zeros.</summary>
    public void Skip(Feature feature) => _runStart += feature.Width;

    /// <summary>A row is told from its copies by where its entries lie, so even a blank one needs an entry.</summary>
    private void EndRun(Feature feature)
    {
        if (_indices.Count == 0)
        {
            Set(0, 0);
        }

        _runStart += feature.Width;
    }

    private void Set(int position, float value)
    {
        _indices.Add(_runStart + position);
        _values.Add(value);
    }
}
