namespace Emptor.Cli.Tests.Commands;

[Slow]
public class TextOnPublicDataTests
{
    /// <summary>
    /// Each limit is about what a flat price with scikit-learn gets, or less. See docs/benchmarks/text.md.
    /// </summary>
    [Theory]
    [InlineData("sms-spam", 10, 0.045)]
    [InlineData("sms-spam", 80, 0.017)]
    [InlineData("clinc-domains", 40, 0.125)]
    public void The_error_is_within_its_limit(string name, int budget, double limit)
    {
        var run = ToolRun.Of($"simulate {{}} --budget {budget} --trials 4 --json", Places.Data($"text/{name}.csv"));
        var result = run.Json["results"][0];

        Assert.InRange((double)result["error"], 0, limit + (2 * (double)result["errorSe"]));
    }
}
