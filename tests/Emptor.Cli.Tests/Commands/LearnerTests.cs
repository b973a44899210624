namespace Emptor.Cli.Tests.Commands;

/// <summary><c>--learner</c> and <c>--goal</c>.</summary>
public class LearnerTests : Scratch
{
    private string Table(Func<int, int, bool> isPositive) =>
        Write(
            "a,b,y\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 2_500)
                        .Select(i => $"{i % 50},{i / 50},{(isPositive(i % 50, i / 50) ? "yes" : "no")}\n")
                )
        );

    [Slow]
    [Theory]
    [InlineData("", 0, 0.08)]
    [InlineData("--learner kernel", 0, 0.08)]
    [InlineData("--learner TREES", 0, 0.08)]
    [InlineData("--learner linear", 0.35, 0.6)]
    public void Adaptive_and_flat_keep_the_learner_that_is_asked_for(string option, double least, double most)
    {
        var run = ToolRun.Of(
            $"simulate {{}} --label y --budget 60 --trials 4 --strategy adaptive,flat --json {option}",
            Table((a, b) => a < 25 == b < 25)
        );
        Assert.All(run.Json["results"].AsArray(), result => Assert.InRange((double)result["error"], least, most));
        Assert.DoesNotContain("--goal", run.Error);
    }

    [Fact]
    public void A_rare_class_brings_a_suggestion_and_the_goal_changes_what_the_error_means()
    {
        string data = Table((a, b) => a + b > 88);
        const string Simulate = "simulate {} --label y --budget 40 --trials 4",
            Init = "init {} --label y --budget 40 --arrivals 100";
        Assert.All([Simulate, Init], command =>
            Assert.Contains("--goal balanced", ToolRun.Of(command, data).Succeeded().Error)
        );
        Assert.DoesNotContain("--goal", ToolRun.Of($"{Simulate} --goal error", data).Succeeded().Error);
        Assert.Equal("balanced", (string)ToolRun.Of($"{Init} --goal balanced", data).Json["goal"]);

        var json = ToolRun.Of($"{Simulate} --goal balanced --json", data).Json;
        var result = json["results"][0];
        Assert.Equal(
            ("balanced-error", (double)result["balancedError"]),
            ((string)json["metric"], (double)result["error"])
        );
        Assert.NotEqual((double)result["errorRate"], (double)result["error"]);
        Assert.Matches(
            @"a balanced error of \d.*Guessing gets 50",
            ToolRun.Of($"{Simulate} --goal balanced", data).Output
        );
        Assert.Contains(
            "change nothing in how 'paper'",
            ToolRun.Of($"{Simulate} --goal balanced --strategy paper", data).Succeeded().Error
        );
    }

    [Fact]
    public async Task A_long_run_writes_its_progress_to_a_log()
    {
        using StringWriter output = new(),
            error = new();
        string[] args =
        [
            "simulate",
            Table((a, _) => a > 20),
            "--label",
            "y",
            "--budget",
            "5,9",
            "--trials",
            "2",
            "--threads",
            "1",
        ];
        Assert.Equal(
            0,
            await Tool.RunAsync(args, new Display.Terminal(output, error) { ProgressInterval = TimeSpan.Zero })
        );
        Assert.All(["25%", "50%", "75%", "100%"], share =>
            Assert.Contains($"note: Simulating, {share} done.", error.ToString())
        );
        Assert.DoesNotContain("done.", output.ToString());
    }

    [Fact]
    public void Choices_that_cannot_work_are_refused()
    {
        string data = Table((a, _) => a > 20);
        ToolRun
            .Of("simulate {} --label y --budget 9 --learner forest", data)
            .AssertRefused("auto, linear, kernel, trees");
        ToolRun.Of("simulate {} --label a --budget 9 --goal balanced", data).AssertRefused("needs classes", "--goal");
        ToolRun
            .Of("init {} --label a --budget 9 --arrivals 9 --goal balanced", data)
            .AssertRefused("label is a number", "--goal");
        ToolRun
            .Of("init {} --label y --budget 9 --arrivals 9 --goal balanced --strategy paper", data)
            .AssertRefused("adaptive or flat");
    }
}
