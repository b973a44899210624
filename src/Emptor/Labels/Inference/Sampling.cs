namespace Emptor.Labels;

internal static class Sampling
{
    /// <summary>At most so many items, evenly spaced.</summary>
    public static int[] Evenly(int[] items, int most) =>
        items.Length <= most
            ? items
            : [.. Enumerable.Range(0, most).Select(place => items[(long)place * items.Length / most])];
}
