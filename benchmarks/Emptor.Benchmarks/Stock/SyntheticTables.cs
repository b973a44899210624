using Emptor.Records;

namespace Emptor.Benchmarks.Stock;

/// <summary>
/// Small, noisy and unbalanced synthetic tables, each of which suits another stock model. All features are normal.
/// </summary>
internal static class SyntheticTables
{
    public static IEnumerable<(string Name, Dataset Data)> All()
    {
        yield return ("Small", Make(300, 8, (x, random) => Chance(3 * (x[0] - x[1] + (x[2] * x[3])), random)));
        yield return ("Noisy", Make(4_000, 15, (x, random) => Chance(0.4 * x[..6].Sum(), random)));
        yield return (
            "Unbalanced",
            Make(6_000, 10, (x, random) => Chance((2 * x[0]) + (2 * x[1] * x[2]) - 5.5, random))
        );
        yield return ("Wide", Make(600, 200, (x, random) => Chance(2 * x[..4].Sum(), random)));
        yield return (
            "Rules",
            Make(4_000, 20, (x, random) => Flip((x[0] > 0.3 && x[1] > -0.5) || x[2] < -1.3, random))
        );
        yield return ("Sphere", Make(4_000, 10, (x, _) => x.Sum(value => value * value) > 9.3 ? 1 : 0));
        yield return ("Plane", Make(4_000, 10, (x, _) => x.Sum() > 0 ? 1 : 0));
        yield return (
            "Six classes",
            Make(3_000, 6, (x, _) => Math.Floor(3 * (1 + (Math.Atan2(x[0] + x[2], x[1]) / Math.PI))))
        );
        yield return ("Linear number", Make(3_000, 30, (x, random) => x.Sum() + (2 * SeededRandom.Normal(random))));
        yield return (
            "Skewed number",
            Make(4_000, 10, (x, random) =>
                100 * Math.Exp((0.6 * x[0]) + (0.5 * Math.Sin(2 * x[1])) + (0.4 * SeededRandom.Normal(random)))
            )
        );
    }

    /// <summary>A table whose label follows from each row's features, and from chance.</summary>
    public static Dataset Make(int rows, int features, Func<double[], Random, double> label)
    {
        var random = new SeededRandom(rows + features);
        double[][] values =
        [
            .. Enumerable
                .Range(0, rows)
                .Select(_ => Enumerable.Range(0, features).Select(_ => SeededRandom.Normal(random)).ToArray()),
        ];
        var columns = Enumerable.Range(0, features).Select(i => Column.Numbers($"x{i}", values.Select(row => row[i])));
        var labels = Column.Numbers("label", [.. values.Select(row => label(row, random))]);
        return new Dataset(new Table([.. columns, labels]), new() { Label = "label" });
    }

    /// <summary>1 with the chance that some log odds give, else 0.</summary>
    public static double Chance(double logOdds, Random random) =>
        random.NextDouble() < 1 / (1 + Math.Exp(-logOdds)) ? 1 : 0;

    /// <summary>The truth, apart from one time in thirty.</summary>
    private static double Flip(bool truth, Random random) => truth != (random.Next(30) == 0) ? 1 : 0;
}
