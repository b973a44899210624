namespace Emptor.Pricing;

/// <summary>The numbers by which a strategy paces its spending, each stored under a name.</summary>
/// <remarks>
/// An instance either saves or restores, so a strategy lists its fields once for both. Campaigns store the names, so
/// they must never change.
/// </remarks>
/// <param name="values">The stored numbers.</param>
/// <param name="restoring">Whether to read the numbers rather than write them.</param>
internal sealed class PacingState(Dictionary<string, double> values, bool restoring)
{
    /// <summary>Saves or restores one field. A field that was never saved keeps its value.</summary>
    public void SaveOrRestore(string name, ref double value)
    {
        if (restoring)
        {
            value = values.GetValueOrDefault(name, value);
        }
        else
        {
            values[name] = value;
        }
    }

    public void SaveOrRestore(string name, ref int count)
    {
        double value = count;
        SaveOrRestore(name, ref value);
        count = (int)value;
    }
}
