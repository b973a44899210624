using System.Globalization;

namespace Emptor.Cli.Tests.Commands;

/// <summary>What <c>predict</c> gives beside a prediction, and when it gives none.</summary>
public class PredictionColumnTests : Scratch
{
    private string Model => PathOf("model.json");

    private static string[][] Cells(ToolRun run) =>
        [.. run.Succeeded().Output.TrimEnd().Split('\n').Select(line => line.TrimEnd().Split(','))];

    private ToolRun Train(string header, Func<int, string> row, string options = "") =>
        ToolRun
            .Of(
                $"simulate {{}} --label y --trials 1 --model {{}} "
                    + $"{(options.Contains("--budget") ? "" : "--budget 100")} {options}",
                Write(string.Join('\n', Enumerable.Range(0, 200).Select(row).Prepend(header)), "train.csv"),
                Model
            )
            .Succeeded();

    [Fact]
    public void The_id_column_follows_each_prediction_as_it_was_written()
    {
        Train("case,x,y", i => $"{i + 1},{i % 10},{(i % 10 > 4 ? "yes" : "no")}");
        string few = Write("x,case,note,score\n9,007,a,1\n0,=A1,b,2\n");
        var rows = Cells(ToolRun.Of("predict {} {}", Model, few));
        Assert.Equal(["prediction", "score", "confidence", "case"], rows[0]);
        Assert.Equal([("yes", "007"), ("no", "'=A1")], rows[1..].Select(row => (row[0], row[3])));
        Assert.Equal("=A1", (string)ToolRun.Of("predict {} {} --json", Model, few).Json["predictions"][1]["id"]);
        Assert.Equal(
            ["note", "a", "b"],
            Cells(ToolRun.Of("predict {} {} --id note", Model, few)).Select(row => row[3])
        );
        Assert.Equal("input_score", Cells(ToolRun.Of("predict {} {} --id score", Model, few))[0][3]);
        Assert.Equal(3, Cells(ToolRun.Of("predict {} {} --no-id", Model, few))[0].Length);
        ToolRun.Of("predict {} {} --id nobody", Model, few).AssertRefused("'nobody'", "--id");
        Assert.Equal("u1", Cells(ToolRun.Of("predict {} {}", Model, Write("user_id,x\nu1,3\n")))[1][3]);
    }

    [Fact]
    public void A_model_without_a_stored_reading_keeps_the_columns_that_it_had()
    {
        Train("x,y", i => $"{i % 10},{(i % 10 > 4 ? "yes" : "no")}", "--learner linear");
        var file = JsonNode.Parse(File.ReadAllText(Model)).AsObject();
        Assert.True(file.Remove("reading"));
        string old = Write(file.ToJsonString(), "old.json");
        Assert.Equal(3, Cells(ToolRun.Of("predict {} {}", old, Write("id,x\n1,3\n")))[1].Length);
        Assert.Equal("1", Cells(ToolRun.Of("predict {} {} --id id", old, Write("id,x\n1,3\n")))[1][3]);
    }

    [Fact]
    public void Each_class_has_a_probability_on_request()
    {
        Train("x,y", i => $"{i % 9},{"abc"[i % 9 / 3]}");
        string data = Write("x\n1\n4\n7\n");
        var rows = Cells(ToolRun.Of("predict {} {} --probabilities", Model, data));
        Assert.Equal(["probability_a", "probability_b", "probability_c"], rows[0][3..]);
        foreach (var (index, row) in rows[1..].Index())
        {
            Assert.Equal(1, row[3..].Sum(cell => double.Parse(cell, CultureInfo.InvariantCulture)), 1e-6);
            Assert.Equal(($"{"abc"[index]}", row[2]), (row[0], row[3 + index]));
        }

        Train("x,y", i => $"{i % 9},{"abc"[i % 9 / 3]}", "--strategy paper");
        ToolRun.Of("predict {} {} --probabilities", Model, data).AssertRefused("adaptive or flat");
        Train("x,y", i => $"{i % 50},{i % 50}.5");
        ToolRun.Of("predict {} {} --probabilities", Model, data).AssertRefused("predicts a number");
    }

    [Theory]
    [InlineData("--learner linear", 0)]
    [InlineData("--strategy paper", 0)]
    [InlineData("--learner linear", -30)]
    public void A_prediction_is_negative_only_if_a_label_was(string options, int shift)
    {
        Train("x,y", i => $"{i % 40},{(i % 40 * 3) + shift}.5", options);
        double predicted = (double)
            ToolRun.Of("predict {} {} --json", Model, Write("x\n-25\n")).Json["predictions"][0]["prediction"];
        Assert.InRange(predicted, shift == 0 ? 0 : -120, shift == 0 ? 10 : -90);
    }

    [Fact]
    public void Negative_labels_that_were_too_expensive_to_buy_still_allow_negative_predictions()
    {
        Train(
            "x,cost,y",
            i => $"{i % 40},{(i % 40 < 10 ? 9 : 0)},{(i % 40) - 10}.5",
            "--cost-column cost --learner linear"
        );
        Assert.InRange(
            (double)ToolRun.Of("predict {} {} --json", Model, Write("x\n0\n")).Json["predictions"][0]["prediction"],
            -11,
            -8
        );
    }

    [Theory]
    [InlineData(1, "no records")]
    [InlineData(0, "the same label")]
    public void A_model_that_has_learnt_nothing_refuses(int costOfNegatives, string reason)
    {
        var saved = Train(
            "x,cost,y",
            i => i % 2 == 0 ? $"{i % 7},9,yes" : $"{i % 5},{costOfNegatives},no",
            "--cost-column cost --budget 0.5"
        );
        Assert.Contains("will refuse", saved.Error);
        ToolRun.Of("predict {} {}", Model, Write("x\n1\n")).AssertRefused("learnt nothing", reason);
    }

    [Fact]
    public void Saving_a_model_that_holds_records_says_so()
    {
        string Row(int i) => $"{i % 10},{(i % 10 is > 2 and < 7 ? "yes" : "no")}";
        Assert.Contains("holds purchased records", Train("x,y", Row).Error);
        Assert.DoesNotContain("holds purchased records", Train("x,y", Row, "--learner linear").Error);
    }
}
