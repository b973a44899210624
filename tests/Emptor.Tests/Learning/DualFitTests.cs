using Emptor.Learning.Sparse;

namespace Emptor.Tests.Learning;

public class DualFitTests
{
    /// <summary>
    /// At the optimum each weight is six times the sum of its column times the rows' weighted shortfalls.
    /// </summary>
    [Theory]
    [InlineData(1, true)]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(19, false)]
    public void The_gradient_of_its_objective_vanishes(int outputs, bool isRegression)
    {
        const int Rows = 120,
            Width = 400;
        var random = new Random(1);
        var rows = new SparseRows(Width);
        for (int row = 0; row < Rows; row++)
        {
            foreach (int column in Enumerable.Range(0, 12).Select(_ => random.Next(Width)).Distinct())
            {
                rows.Add(column, 0.6f * random.NextSingle());
            }

            rows.EndRow();
        }

        int[] all = [.. Enumerable.Range(0, Rows)];
        float[] labels = Array.ConvertAll(all, _ =>
            isRegression ? random.NextSingle() : random.Next(Math.Max(2, outputs))
        );
        var targets = new FitTargets(
            labels,
            Array.ConvertAll(all, _ => 0.5f + random.NextSingle()),
            outputs,
            isRegression
        );
        var model = DualFit.Solve(rows, targets, all, tolerance: 0);

        var expected = new double[Width * outputs];
        var scores = new float[model.Stride];
        foreach (int row in all)
        {
            model.Score(rows.Columns(row), rows.Values(row), scores);
            for (int output = 0; output < outputs; output++)
            {
                double shortfall = targets.Of(row, output) - scores[output];
                shortfall = isRegression || shortfall * targets.Of(row, output) > 0 ? shortfall : 0;
                for (int entry = 0; entry < rows.Columns(row).Length; entry++)
                {
                    expected[(rows.Columns(row)[entry] * outputs) + output] +=
                        6 * targets.Weights[row] * shortfall * rows.Values(row)[entry];
                }
            }
        }

        Assert.Contains(expected, weight => Math.Abs(weight) > 0.3);
        Assert.Equal(expected, model.ToArray().Select(weight => (double)weight), (a, b) => Math.Abs(a - b) < 0.01);
    }
}
