namespace Emptor.Tests.Support;

/// <summary>Small synthetic inputs.</summary>
internal static class Make
{
    public static Money Usd(double amount) => Money.FromMajor((decimal)amount);

    public static Example Point(double label, params float[] features) => new(FeatureVector.Dense(features), label);

    public static LearningProblem Binary(int dimension = 2) => new() { Task = TaskKind.Binary, Dimension = dimension };

    public static Terms Budget(double budget, int arrivals) => new() { Budget = Usd(budget), Arrivals = arrivals };

    public static Evaluation Evaluate(LinearModel model, Example[] rows, LearningProblem problem) =>
        Evaluate(new Predictor(model), rows, problem);

    public static Evaluation Evaluate(Predictor model, Example[] rows, LearningProblem problem) =>
        Evaluation.Of([model], rows, [.. Enumerable.Range(0, rows.Length)], problem, new Threads(1)).Single();

    /// <summary>A record of the unit disc, positive on one side of a line.</summary>
    public static Example RandomPoint(Random random)
    {
        double angle = 2 * Math.PI * random.NextDouble(),
            radius = 0.999 * Math.Sqrt(random.NextDouble());
        float x = (float)(radius * Math.Cos(angle)),
            y = (float)(radius * Math.Sin(angle));
        return Point(x + y > 0 ? 1 : 0, x, y);
    }

    /// <summary>
    /// A table whose labels, one for each task, follow from two numbers and a category, with some noise.
    /// </summary>
    public static Table People(int rows, int seed = 1)
    {
        var random = new SeededRandom(seed);
        double[] Normals() => [.. Enumerable.Range(0, rows).Select(_ => SeededRandom.Normal(random))];
        double[] a = Normals(),
            b = Normals(),
            noise = Normals();
        string[] group = [.. a.Select(_ => random.Next(2) == 0 ? "north" : "south")];
        double[] signal =
        [
            .. a.Select((_, i) => (2 * a[i]) - b[i] + (group[i] == "north" ? 1 : -1) + (0.3 * noise[i])),
        ];
        return new Table(
            Column.Numbers("age", a.Select(value => 50 + (10 * value))),
            Column.Numbers("weight", b.Select(value => 70 + (5 * value))),
            Column.Categories("region", group),
            Column.Categories("ill", signal.Select(value => value > 1 ? "yes" : "no")),
            Column.Categories(
                "stage",
                signal.Select(
                    (value, i) =>
                        value > 1 ? "late"
                        : b[i] > 0 ? "early"
                        : "none"
                )
            ),
            Column.Numbers("bill", signal.Select(value => 5000 + (400 * value)))
        );
    }

    public static Dataset PeopleData(int rows, string label = "ill") =>
        new(People(rows), new() { Label = label, Ignore = [.. new[] { "ill", "stage", "bill" }.Except([label])] });
}
