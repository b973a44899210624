namespace Emptor.Tests.Simulation;

public class PlannerTests
{
    private static readonly SimulationOptions Options = new()
    {
        Strategies = [Strategies.Adaptive(), Strategies.Naive()],
        Trials = 10,
    };

    [Fact]
    public void The_budget_found_is_enough_and_a_tenth_less_was_not()
    {
        var data = PeopleData(2000);
        var plans = Planner.Run(data, Options, 0.07);
        Assert.All(plans.Zip(Options.Strategies), pair =>
        {
            var (plan, strategy) = pair;
            var again = Simulator
                .Run(data, Options with { Strategies = [strategy], Budgets = [plan.Budget!.Value] })
                .Results[0];
            var below = plan.Tried.Last(result => result.Budget < plan.Budget);
            Assert.True(again.Error.Mean <= 0.07 && below.Error.Mean > 0.07);
            Assert.InRange(plan.Budget.Value.Major / below.Budget.Major, 1, 1.1m);
        });
        Assert.True(plans[0].Budget < plans[1].Budget);
    }

    [Slow]
    [Fact]
    public void A_target_below_the_noise_is_out_of_reach_at_any_budget()
    {
        var plan = Planner.Run(PeopleData(600), Options, 0.001)[0];
        Assert.Equal((null, Usd(300)), (plan.Budget, plan.Tried[^1].Budget));
        Assert.Equal(plan.Tried.Min(result => result.Error.Mean), plan.Result.Error.Mean);
    }
}
