using Emptor.Learning.Algebra;

namespace Emptor.Tests.Learning;

public class RidgeFitTests
{
    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    [InlineData("bill")]
    public void The_fit_is_where_the_penalised_gradient_vanishes_from_any_start(string label)
    {
        const double Penalty = 2;
        var (schema, records) = PeopleData(500, label).Encode();
        var problem = LearningProblem.From(schema, records);
        WeightedExample[] weighted = [.. records.Select((record, i) => new WeightedExample(record, 0.5 + (i % 3)))];
        var cold = RidgeFit.Solve(problem, weighted, Penalty, RidgeFit.Zero(problem), 1e-9);
        var warm = RidgeFit.Solve(
            problem,
            weighted,
            Penalty,
            RidgeFit.Solve(problem, weighted[..5], 0.01, cold, 1e-3),
            1e-9
        );
        foreach (var model in new[] { cold, warm })
        {
            float[] gradient = [.. model.Parameters.ToArray().Select(weight => (float)Penalty * weight)];
            double[] scores = new double[model.Outputs],
                slopes = new double[model.Outputs];
            foreach (var (record, weight) in weighted)
            {
                model.Score(record.Features, scores);
                RidgeFit.LossFor(problem).Slopes(scores, record.Label, slopes);
                model.Shape.AddGradient(gradient, record.Features, slopes, weight);
            }

            // The first two features are centred, so the intercept's slight penalty leaves them alone. At zero they are
            // in the hundreds.
            Assert.All(gradient[..2], slope => Assert.Equal(0, slope / (label == "bill" ? 1000 : 1), 0.05));
        }
    }

    [Fact]
    public void A_weight_counts_as_that_many_copies()
    {
        WeightedExample one = new(Point(1, 1, 0), 1),
            other = new(Point(0, 0.5f, 1), 1);
        float[] Fit(params WeightedExample[] records) =>
            RidgeFit.Solve(Binary(), records, 1, RidgeFit.Zero(Binary()), 1e-10).Parameters.ToArray();
        Assert.Equal(Fit(one, one, one, other), Fit(one with { Weight = 3 }, other), (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.NotEqual(Fit(one, other), Fit(one with { Weight = 3 }, other), (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void The_search_solves_a_badly_scaled_quadratic()
    {
        var point = new float[20];
        Lbfgs.Minimize(
            (x, gradient) =>
            {
                double value = 0;
                for (int i = 0; i < x.Length; i++)
                {
                    gradient[i] = (1 + (i * i)) * (x[i] - i);
                    value += gradient[i] * (x[i] - i) / 2;
                }

                return value;
            },
            point,
            tolerance: 1e-8,
            mostSteps: 200
        );
        Assert.All(point.Index(), x => Assert.Equal(x.Index, x.Item, 1e-2));
    }
}
