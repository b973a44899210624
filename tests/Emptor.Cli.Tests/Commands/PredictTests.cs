namespace Emptor.Cli.Tests.Commands;

public class PredictTests : Scratch
{
    private string Train(string data, string options)
    {
        ToolRun
            .Of($"simulate {{}} {options} --budget 300 --trials 1 --model {{}}", data, PathOf("model.json"))
            .Succeeded();
        return PathOf("model.json");
    }

    private static List<string> Predictions(ToolRun run) =>
        [.. run.Succeeded().Output.TrimEnd().Split('\n').Select(line => line.TrimEnd().Split(',')[0])];

    [Fact]
    public void A_saved_model_predicts_on_the_raw_file_with_columns_in_any_order()
    {
        string model = Train(Places.Clinic, "--label diagnosis --ignore asking_price");
        string[][] rows = [.. File.ReadLines(Places.Clinic).Select(line => line.Split(','))];
        var run = ToolRun.Of("predict {} {}", model, Places.Clinic);
        Assert.Equal(("prediction", rows.Length), (Predictions(run)[0], Predictions(run).Count));
        Assert.InRange(Predictions(run).Zip(rows).Count(pair => pair.First != pair.Second[11]), 1, 0.11 * rows.Length);

        string reordered = string.Join(
            '\n',
            rows.Select(row => string.Join(';', row[1..11].Reverse()).ToUpperInvariant())
        );
        Assert.Equal(
            ToolRun.Of("predict {} {} --no-id", model, Places.Clinic).Output,
            ToolRun.Of("predict {} {}", model, Write(reordered)).Output
        );
    }

    [Fact]
    public void Unseen_categories_and_empty_columns_get_a_notice_and_absent_columns_an_error()
    {
        string model = Train(
            Write("x,kind,y\n" + string.Concat(Enumerable.Repeat("1,a,no\n9,b,yes\n", 50))),
            "--label y"
        );
        var run = ToolRun.Of("predict {} {}", model, Write("kind,x\nb,\nc,NA\n"));
        Assert.Equal(["prediction", "yes"], Predictions(run)[..2]);
        Assert.Contains("has not seen 'c' in 'kind'", run.Error);
        Assert.Contains("No row has a value in 'x'", run.Error);
        ToolRun.Of("predict {} {}", model, Write("kind,z\nb,1\n")).AssertRefused("needs 'x'");
        ToolRun.Of("predict {} {}", model, Write("kind,x\nb,1\na,two\n")).AssertRefused("line 3", "'two'");
        ToolRun.Of("predict {} {}", Places.Clinic, Places.Clinic).AssertRefused("not an Emptor model");
    }

    [Fact]
    public void A_class_called_NA_is_reported_and_can_be_kept()
    {
        string data = Write("x,y\n" + string.Concat(Enumerable.Repeat("1,NA\n5,EU\n9,AS\n", 50)));
        Assert.Contains(
            "reading 'NA' as missing",
            ToolRun.Of("simulate {} --label y --budget 9 --trials 1", data).Error
        );
        Assert.Equal(
            ["NA", "EU", "AS"],
            Predictions(ToolRun.Of("predict {} {}", Train(data, "--label y --categorical y"), data))[1..4]
        );
    }

    [Fact]
    public void A_large_number_keeps_its_last_digits_and_a_skipped_row_gets_a_notice()
    {
        string model = Train(
            Write(
                "x,y\n" + string.Concat(Enumerable.Range(0, 400).Select(i => $"{i % 40},{1_700_000_000 + (i % 40)}\n"))
            ),
            "--label y"
        );
        var run = ToolRun.Of("predict {} {}", model, Write("x,other\n20,a\n,\n21,b\n"));
        Assert.Equal(
            [1_700_000_020, 1_700_000_021],
            Predictions(run)
                .Skip(1)
                .Select(text => Math.Round(System.Text.Json.JsonSerializer.Deserialize<double>(text)))
        );
        Assert.Contains("1 blank row", run.Error);
    }

    [Fact]
    public void A_class_that_looks_like_a_formula_stays_text()
    {
        string data = Write("x,y\n" + string.Concat(Enumerable.Repeat("1,-1\n9,\"=SUM(A1,B1)\"\n", 50)));
        string model = Train(data, "--label y");
        string[] lines = ToolRun.Of("predict {} {}", model, data).Succeeded().Output.Split('\n');
        Assert.StartsWith("-1,", lines[1]);
        Assert.StartsWith("\"'=SUM(A1,B1)\",", lines[2]);
        Assert.Equal(
            "=SUM(A1,B1)",
            (string)ToolRun.Of("predict {} {} --json", model, data).Json["predictions"][1]["prediction"]
        );
    }

    [Fact]
    public void Images_are_predicted_from_their_folder()
    {
        string images = SyntheticIdx.WriteTo(PathOf("images"));
        var predictions = Predictions(ToolRun.Of("predict {} {}", Train(images, "--strategy buy-all"), images));
        Assert.Equal(Enumerable.Range(0, 300).Select(row => $"{row % 10}"), predictions.Skip(1));
    }

    [Fact]
    public void A_model_that_was_saved_in_a_code_page_is_refused()
    {
        string data = Write("kind,y\n" + string.Concat(Enumerable.Repeat("é,no\nb,yes\n", 50)));
        string json = JsonNode.Parse(File.ReadAllText(Train(data, "--label y"))).ToJsonString().Replace(@"\u00E9", "é");
        ToolRun
            .Of("predict {} {}", Write(System.Text.Encoding.Latin1.GetBytes(json), "model.json"), data)
            .AssertRefused("UTF-8");
    }

    [Fact]
    public void A_column_in_another_unit_gets_a_notice()
    {
        string model = Train(Write("months,y\n" + string.Concat(Enumerable.Repeat("1,no\n9,yes\n", 50))), "--label y");
        Assert.Contains(
            "Check the unit",
            ToolRun.Of("predict {} {}", model, Write("months\n30\n270\n")).Succeeded().Error
        );
        Assert.Empty(ToolRun.Of("predict {} {}", model, Write("months\n0\n12\n")).Succeeded().Error);
    }
}
