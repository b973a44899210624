using Emptor.Records;

namespace PlugIn;

/// <summary>Random points in the unit square, in two classes on either side of its diagonal.</summary>
internal static class SyntheticPoints
{
    public static Dataset Generate(int count, Random random)
    {
        var points = new (double X, double Y)[count];
        for (int i = 0; i < count; i++)
        {
            points[i] = (random.NextDouble(), random.NextDouble());
        }

        var table = new Table(
            Column.Numbers("x", points.Select(point => point.X)),
            Column.Numbers("y", points.Select(point => point.Y)),
            Column.Categories("side", points.Select(point => point.X > point.Y ? "below" : "above"))
        );
        return new Dataset(table, new() { Label = "side" });
    }
}
