namespace Emptor.Cli.Tests.Files;

/// <summary>What a column's cells are taken for.</summary>
public class ColumnTypeTests : Scratch
{
    /// <summary>A table whose first column goes round some cells, which a bar and a space part.</summary>
    private string TableOf(string cells, string name = "x", int rows = 48)
    {
        string[] all = cells.Split("| ");
        var lines = Enumerable
            .Range(0, rows)
            .Select(row =>
                $"\"{all[row % all.Length].Replace("#", $"{(char)('a' + (row % 26))}{(char)('a' + (row / 26))}").Replace("\"", "\"\"")}\",{row * row % 17},{row / 3 % 2}"
            );
        return Write(string.Join('\n', lines.Prepend($"{name},other,y")));
    }

    private JsonNode Inspect(string cells, string name = "x", string options = "") =>
        ToolRun.Of($"inspect {{}} --json {options}", TableOf(cells, name)).Json;

    [Theory]
    [InlineData("1,3| 2| 2,4| 1,2| 3,4| 4", "choices")]
    [InlineData("3,1,2| 2| 2,3| 10,1", "choices")]
    [InlineData("101,103,104| 103,104| 101| 104,105| 105", "choices")]
    [InlineData("a;b;c| c;b;a| b;a;c", "category")]
    [InlineData("192.168.101.177| 192.168.101.203", "identifier")]
    [InlineData("Ann Lee <#@example.org>", "identifier")]
    [InlineData("CARD PAYMENT SHOP #| FUEL REFUND AT #", "text")]
    [InlineData("tea;milk| milk| coffee;tea;", "choices")]
    [InlineData("Tea, Milk| Milk| Juice (apple, pear), Tea| Milk, Juice (apple, pear)", "choices")]
    [InlineData("[\"a\",\"b\"]| [\"b\"]| ['c', 'a']| []", "choices")]
    [InlineData("1,5| 2| 2,5| 3| 3,5| 4,5", "number")]
    [InlineData("7,2| 3| 2,4| 1,2| 3,4| 5,0", "number")]
    [InlineData("1,234,567| 12| 3,456", "number")]
    [InlineData("Yes, always| Yes, sometimes| No| No, never", "category")]
    [InlineData("Paris, France| Lyon, France| Bern, Switzerland", "category")]
    [InlineData("7:05| 23:59:30| 12 am| 1:30 PM| 24:00", "time")]
    [InlineData("1899-12-31T07:05:00| 1899-12-31T19:00:00", "time")]
    [InlineData("12:30| 37:20| 8:15| 9:01| 10:10| 11:11| 1:02| 2:03| 3:04| 4:05| 5:06", "category")]
    [InlineData("2019-01| 2020/7| 03/2021| Feb 2022| 2023M12", "date")]
    [InlineData("2008-09| 2009-10| 2010-11", "category")]
    [InlineData("2009-10| 2010-11| 2011-12| 2012-13", "category")]
    [InlineData("01067| 10115| 80331", "category")]
    [InlineData("10115| 80331| 20095", "number")]
    [InlineData("1| TRUE| 0.0| false", "category")]
    [InlineData("the # was late again| I liked # a lot", "text")]
    [InlineData("这个#产品非常好用| 物流#太慢了不满意", "text")]
    [InlineData("Ann O'#| Bo van #| Wu, Dr. C#", "identifier")]
    [InlineData("#@example.org", "identifier")]
    [InlineData("https://example.org/#", "identifier")]
    [InlineData("code_#", "identifier")]
    public void By_its_cells(string cells, string type) =>
        Assert.Equal(type, (string)Inspect(cells.Replace("van #", "van D#"))["columns"][0]["type"]);

    [Theory]
    [InlineData("Postal code", "10115| 80331| 20095", "category")]
    [InlineData("zip_count", "1| 2| 3", "number")]
    [InlineData("zip_median_income", "41200| 52750| 98100", "number")]
    [InlineData("Surname", "Davis| Li| Moore", "identifier")]
    [InlineData("Contact - Name", "Ann Li| Bo Wu", "identifier")]
    [InlineData("Name", "Iris-setosa| Iris-virginica", "category")]
    [InlineData("Mobile number", "+447700900123| +447700900456", "identifier")]
    [InlineData("Select all that apply", "1,2| 1,3| 2", "choices")]
    [InlineData("full_name", "ann #| bo #", "identifier")]
    [InlineData("address", "12 # street, upper town", "identifier")]
    [InlineData("product", "red #| blue #", "text")]
    public void With_the_help_of_its_name(string name, string cells, string type) =>
        Assert.Equal(type, (string)Inspect(cells, name)["columns"][0]["type"]);

    [Theory]
    [InlineData("1| 2| 1,2", "--choices", "choices")]
    [InlineData("1,3| 2| 2,4| 1,2| 3,4| 4", "--numeric", "number")]
    [InlineData("1,3| 2| 2,4", "--choices", "choices")]
    [InlineData("01067| 10115| 80331", "--numeric", "number")]
    public void A_doubt_names_the_option_that_settles_it(string cells, string option, string typeThen)
    {
        var settled = Inspect(cells, options: $"{option} x");

        Assert.EndsWith($"See {option}.", (string)Assert.Single(Inspect(cells)["notices"].AsArray()));
        Assert.Equal((typeThen, 0), ((string)settled["columns"][0]["type"], settled["notices"].AsArray().Count));
    }

    [Theory]
    [InlineData("-99| -99.0| -9.9e1| 3.5| 4| 5.25", "--missing -99", 24)]
    [InlineData("-99,00| 3,5| -99,000| 4,25", "--missing -99", 24)]
    [InlineData("1.000| 2.500,5| 3", "--missing 1", 0)]
    [InlineData(".| .b| 1.5| 2| <NA>| 3", "", 24)]
    [InlineData(".| ,| NOUN| VERB", "", 0)]
    public void A_code_for_missing_is_found_however_it_is_spelt(string cells, string options, int missing) =>
        Assert.Equal(missing, (int)Inspect(cells, options: options)["columns"][0]["missing"]);

    [Theory]
    [InlineData("-999.0| 3.5| 4| 7", "-999")]
    [InlineData("1| 2| 3| 4| 5| 99", "99")]
    [InlineData("20| 45| 80| 99", null)]
    [InlineData("-1| 0| 1| 2", null)]
    [InlineData("-9| -4| 3| -12", null)]
    public void A_number_that_stands_apart_like_a_code_gets_a_notice(string cells, string? code)
    {
        var notices = Inspect(cells)["notices"].AsArray().Select(notice => ((string)notice).Split(' ')[2]);

        Assert.Equal(code, notices.SingleOrDefault());
    }

    [Theory]
    [InlineData("1| True| 0| 1.0| FALSE| TRUE", 48, "binary")]
    [InlineData("0| 3| 4| 7| 8| 9| 12| 13| 15| 21", 40, "regression")]
    [InlineData("0| 1| 2| 3| 4| 5| 6| 7| 8| 9", 200, "multiclass")]
    [InlineData("0| 1| 2| 3| 4| 5| 6| 7| 8| 9", 40, "multiclass")]
    [InlineData("1| 2| 3", 12, "multiclass")]
    public void A_label_is_classes_where_each_value_has_many_rows(string cells, int rows, string task)
    {
        var run = ToolRun.Of("init {} --label x --budget 9 --arrivals 9", TableOf(cells, rows: rows));

        Assert.Equal(
            (task, task == "regression"),
            ((string)run.Json["label"]["task"], run.Error.Contains("See --task."))
        );
    }

    [Fact]
    public void Many_numbered_classes_are_not_taken_for_a_quantity_in_silence()
    {
        string table = TableOf(string.Join("| ", Enumerable.Range(0, 40)), rows: 400);

        Assert.Contains("See --task.", ToolRun.Of("init {} --label x --budget 9 --arrivals 9", table).Error);
    }

    [Fact]
    public void A_count_with_a_thin_tail_is_a_regression_in_a_large_table_too()
    {
        int[] rows = [20, 70, 140, 190, 190, 150, 100, 60, 30, 12, 5, 2, 1];
        string cells = string.Join("| ", rows.SelectMany((times, count) => Enumerable.Repeat(count, times)));

        Assert.Equal(
            "regression",
            (string)
                ToolRun.Of("init {} --label x --budget 9 --arrivals 9", TableOf(cells, rows: rows.Sum())).Json["label"][
                    "task"
                ]
        );
    }

    [Theory]
    [InlineData("Genève| Bern", "Genève| Gene\u0300ve| Bern")]
    [InlineData("true| false", "TRUE| 1.0| 0")]
    [InlineData("1| 0", "1| True| False")]
    [InlineData("01067| 10115", "01067| 1067| 10115")]
    [InlineData("1;3| 2| 3| 1", "1;3| 3,1| 2")]
    [InlineData("06:00| 19:30", "06:00| 6 am| 19:30")]
    public void Another_program_s_spelling_gets_the_same_prediction(string training, string later)
    {
        var rows = Enumerable
            .Range(0, 60)
            .Select(row =>
                $"{training.Split("| ")[row % training.Split("| ").Length]},{(row % training.Split("| ").Length == 0 ? 1 : 0)}"
            );
        string data = Write(string.Join('\n', rows.Prepend("x,y")), "training.csv");
        ToolRun
            .Of("simulate {} --label y --learner linear --budget 30 --trials 1 --model {}", data, PathOf("model"))
            .Succeeded();

        var run = ToolRun.Of("predict {} {} --json", PathOf("model"), TableOf(later, rows: 3));
        double[] scores = [.. run.Json["predictions"].AsArray().Select(row => (double)row["score"])];
        Assert.True(
            scores[0] == scores[1] && scores[0] > scores[2] && !run.Error.Contains("not seen"),
            $"{string.Join(' ', scores)} {run.Error}"
        );
    }

    [Fact]
    public void An_order_is_found_or_given()
    {
        Assert.Equal(
            "[\"low\",\"medium\",\"high\"]",
            Inspect("high| low| medium| other")["columns"][0]["order"].ToJsonString()
        );
        var given = Inspect("ja| nein| egal", options: "--ordered x=nein,teils,ja");

        Assert.Equal("[\"nein\",\"teils\",\"ja\"]", given["columns"][0]["order"].ToJsonString());
        Assert.Contains("lacks 'egal'", (string)given["notices"][0]);
        ToolRun.Of("inspect {} --ordered x", TableOf("a| b")).AssertRefused("--ordered", "size=S,M,L");
        ToolRun.Of("inspect {} --text x --choices x", TableOf("a| b")).AssertRefused("both choices and text");
    }

    [Theory]
    [InlineData("simulate {} --label y --budget 5 --trials 1 --json", true)]
    [InlineData("init {} --label y --budget 9 --arrivals 9", false)]
    [InlineData("init {} --label y --budget 9 --arrivals 9 --text x", true)]
    [InlineData("init {} --label y --budget 9 --arrivals 9 --ignore other", true)]
    public void Sellers_are_asked_for_text_only_if_told_or_there_is_nothing_else(string command, bool isUsed)
    {
        var run = ToolRun.Of(command, TableOf("the # was late again| I liked # a lot")).Succeeded();

        Assert.Equal((isUsed, !isUsed), (run.Output.Contains("\"text\""), run.Error.Contains("See --text.")));
    }

    [Fact]
    public void An_option_keeps_its_own_commas()
    {
        string table = TableOf("Asian, White| Latino, or Spanish origin| White, Latino, or Spanish origin| Asian");

        var campaign = ToolRun.Of("init {} --label y --budget 9 --arrivals 9", table).Json;

        Assert.Contains("\"Latino, or Spanish origin\"", campaign.ToJsonString());
    }

    [Fact]
    public void One_word_among_many_numbers_may_be_a_mark_for_missing() =>
        Assert.Contains("--missing", Inspect("1| 2| 3| 4| Inf| 5| 6| 7| 8| Inf")["notices"].ToJsonString());

    [Theory]
    [InlineData("Product name\nred apple\ngreen pear\nblue plum")]
    [InlineData("when\n2024-01-17 10:34:00\n2024-01-18 11:34:00\n2024-01-19 12:34:00")]
    public void A_single_column_is_not_split_at_its_spaces(string table) =>
        Assert.Single(ToolRun.Of("inspect {} --json", Write(table)).Json["columns"].AsArray());
}
