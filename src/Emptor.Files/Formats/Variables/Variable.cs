using System.Collections.ObjectModel;
using System.Runtime.InteropServices;

namespace Emptor.Files.Formats.Variables;

/// <summary>
/// A column as a statistics package stores it. Its texts are <see cref="FileTexts"/>, and are not yet decoded.
/// </summary>
internal sealed class Variable
{
    private readonly Dictionary<Value, int> _indexOf = [];

    public required string Name { get; set; }

    public string Label { get; set; } = "";

    public IReadOnlyDictionary<Value, string> ValueLabels { get; set; } = ReadOnlyDictionary<Value, string>.Empty;

    /// <summary>Whether the file says that a value, such as 99 for a refusal, stands for no answer.</summary>
    public Func<Value, bool> IsDeclaredMissing { get; set; } = _ => false;

    public bool IsSinglePrecision { get; init; }

    /// <summary>If its numbers are dates: turns one into days since 1970.</summary>
    public Func<double, double>? ToDays { get; init; }

    /// <summary>If its numbers are shown as hours and minutes: the milliseconds in their unit.</summary>
    public double? ClockUnit { get; init; }

    /// <summary>The distinct values, in order of first appearance.</summary>
    public List<Value> Values { get; } = [];

    /// <summary>Each row's index into <see cref="Values"/>.</summary>
    public List<int> Rows { get; } = [];

    public bool IsMissing(Value value) => value == Value.Empty || IsDeclaredMissing(value);

    public void Add(Value value)
    {
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexOf, value, out bool isKnown);
        if (!isKnown)
        {
            index = Values.Count;
            Values.Add(value);
        }

        Rows.Add(index);
    }

    /// <summary>Frees the cells once they are copied, so that a table is never held twice.</summary>
    public void Clear()
    {
        _indexOf.Clear();
        _indexOf.TrimExcess();
        Values.Clear();
        Values.TrimExcess();
        Rows.Clear();
        Rows.TrimExcess();
    }
}
