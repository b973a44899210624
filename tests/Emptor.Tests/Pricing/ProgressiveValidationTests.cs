using Emptor.Pricing.Adaptive;

namespace Emptor.Tests.Pricing;

public class ProgressiveValidationTests
{
    private static PurchasedRecord[] Bought(Example[] records, Func<int, double> cost) =>
        [.. records.Select((record, i) => new PurchasedRecord(record, cost(i)))];

    private static (LinearFit Fit, ProgressiveValidation Validation) Follow(
        LearningProblem problem,
        PurchasedRecord[] purchases
    )
    {
        var fit = new LinearFit(problem);
        var validation = default(ProgressiveValidation);
        for (int count = 1; count <= purchases.Length; count += 1 + (count / 10))
        {
            validation = validation.After(problem, fit.Model, purchases[..count]);
            fit = fit.ForPricing(purchases[..count]);
        }

        return (fit, validation);
    }

    /// <summary>The factor by which the scores that set prices differ from the fitted ones.</summary>
    private static double Sharpness(int dimension, PurchasedRecord[] purchases)
    {
        var (fit, validation) = Follow(Binary(dimension), purchases);
        return PricingScores.ForBlend(fit, validation, purchases, lieRisk: 0).Parameters[0] / fit.Model.Parameters[0];
    }

    [Fact]
    public void A_model_that_only_fits_its_own_records_has_no_skill_and_leaves_prices_flat()
    {
        var purchases = Bought(Samples.Draw(150, 200, 1, (_, random) => random.Next(2)), i => i % 10 / 20.0);
        var (fit, validation) = Follow(Binary(200), purchases);
        Assert.InRange(purchases.Average(purchased => fit.Model.ErrorOn(purchased.Record, Binary(200))), 0, 0.1);
        Assert.True(validation.Skill < 0);
        Assert.Equal(0.05, Sharpness(200, purchases), 1e-3);
    }

    [Theory]
    [InlineData(0.05, 0.4)]
    [InlineData(0, 0.8)]
    public void A_model_that_predicts_the_classes_moves_prices(double costStep, double sharpness)
    {
        var purchases = Bought(Samples.Draw(300, 3, 1, (x, _) => x[0] > 0 ? 1 : 0), i => 0.01 + (i % 10 * costStep));
        Assert.InRange(Follow(Binary(3), purchases).Validation.Skill, 0.5, 1);
        Assert.Equal(sharpness, Sharpness(3, purchases), 0.01);
    }

    [Fact]
    public void Knowing_which_class_is_common_is_no_skill()
    {
        var purchases = Bought(Samples.Draw(600, 3, 1, (_, random) => random.Next(10) == 0 ? 1 : 0), _ => 0.1);
        Assert.InRange(Follow(Binary(3), purchases).Validation.Skill, -0.1, 0.05);
    }

    [Fact]
    public void The_first_costs_are_not_taken_to_show_that_all_are_alike() =>
        Assert.Equal(0.05, Sharpness(2, Bought([Point(1, 1, 1), Point(0, -1, 1)], _ => 0.2)), 1e-3);
}
