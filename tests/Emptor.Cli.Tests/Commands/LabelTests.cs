using System.Xml.Linq;

namespace Emptor.Cli.Tests.Commands;

/// <summary>The label commands that need no server.</summary>
public class LabelTests : Scratch
{
    private const string Heading = "item,worker,label\n";

    private static string LabelOf(int item, bool isWrong = false) => item % 3 == 0 != isWrong ? "yes" : "no";

    private string Items(Func<int, string> gold = null) =>
        Write(
            "item,size,gold\n"
                + string.Concat(
                    Enumerable.Range(0, 120).Select(i => $"i{i},{(i % 3) + (i % 7)},{(gold ?? (i => LabelOf(i)))(i)}\n")
                ),
            "items.csv"
        );

    /// <summary>Each of three workers errs on a tenth of the items, and the fourth always says yes.</summary>
    private string Answers() =>
        Write(
            Heading
                + string.Concat(
                    from item in Enumerable.Range(0, 120)
                    from worker in Enumerable.Range(0, 4)
                    select $"i{item},w{worker},{(worker == 3 ? "yes" : LabelOf(item, item % 10 == worker))}\n"
                ),
            "answers.csv"
        );

    [Slow]
    [Theory]
    [InlineData("polarity", 4_871, 0.865)]
    [InlineData("music", 1_826, 0.73)]
    [InlineData("product", 8_315, 0.92)]
    [InlineData("product", 12_472, 0.925)]
    public void Real_crowds_reach_their_accuracy(string name, int budget, double least)
    {
        var result = ToolRun
            .Of(
                $"labels simulate {{}} --answers {{}} --gold gold --budget {budget} --strategy adaptive --trials 2 "
                    + "--json",
                Places.Data($"crowd/{name}-items.csv"),
                Places.Data($"crowd/{name}-answers.csv")
            )
            .Json["results"][0];

        Assert.InRange((double)result["accuracy"] + (2 * (double)result["accuracySe"]), least, 1.1);
        Assert.InRange((double)result["maxSpend"], 0, budget);
    }

    [Fact]
    public void Changing_the_gold_column_changes_the_score_and_no_decision()
    {
        var results = Simulate(item => LabelOf(item));
        var flipped = Simulate(item => LabelOf(item, isWrong: true));

        Assert.Equal(["adaptive", "majority", "dawid-skene"], results.Select(result => (string)result["strategy"]));
        Assert.All(results.Zip(flipped), pair =>
        {
            Assert.Equal(1 - (double)pair.First["accuracy"], (double)pair.Second["accuracy"], 1e-12);
            Assert.Equal((double?)pair.First["estimatedAccuracy"], (double?)pair.Second["estimatedAccuracy"]);
        });

        JsonArray Simulate(Func<int, string> gold) =>
            ToolRun
                .Of("labels simulate {} --answers {} --budget 200 --trials 2 --json", Items(gold), Answers())
                .Json["results"]
                .AsArray();
    }

    [Fact]
    public void A_synthetic_crowd_gets_a_report_and_the_budget_for_a_target()
    {
        var run = ToolRun.Of(
            "labels simulate {} --ignore size --source <b>:0.8:0.5:9 --target-accuracy 0.9 --trials 3 --report {} "
                + "--json",
            Items(),
            PathOf("report.html")
        );

        Assert.All(run.Json["plans"].AsArray(), plan => Assert.InRange((double)plan["accuracy"], 0.9, 1));
        Assert.True((double)run.Json["plans"][0]["budget"] < (double)run.Json["plans"][1]["budget"]);
        Assert.Contains("9 synthetic workers (&lt;b&gt;, 80.0% right at 0.5)", File.ReadAllText(PathOf("report.html")));
    }

    [Theory]
    [InlineData("i1,w,yes\ni2,w,maybe", "line 3", "'maybe' is not one of the classes")]
    [InlineData("i1,w,yes\ni2,,no", "line 3", "blank")]
    public void A_bad_answer_is_named_by_its_line(string rows, string line, string cause)
    {
        string answers = Write(Heading + rows, "answers.csv");

        ToolRun
            .Of("labels simulate {} --answers {} --budget 9 --classes yes,no", Items(), answers)
            .AssertRefused(line, cause);
        ToolRun.Of("labels infer {} --answers {} --classes yes,no", Items(), answers).AssertRefused(line, cause);
    }

    [Theory]
    [InlineData("item,worker,label,price\ni1,w,yes,1\ni2,w,no,-2", "line 3")]
    [InlineData("item,worker,label,price\ni1,w,yes,1\ni2,w,no,", "line 3")]
    [InlineData("item,who,label\ni1,w,yes", "has no 'worker'")]
    public void A_bad_table_of_answers_is_refused(string table, string cause) =>
        ToolRun.Of("labels infer --answers {}", Write(table)).AssertRefused(cause);

    [Fact]
    public void An_item_that_is_listed_twice_is_refused() =>
        ToolRun
            .Of("labels simulate {} --budget 9", Write("item,gold\na,x\nb,y\na,y\n"))
            .AssertRefused("line 2", "line 4");

    [Fact]
    public void Inference_sees_through_a_worker_who_always_says_yes()
    {
        var json = ToolRun
            .Of("labels infer --answers {} --out {} --workers {} --json", Answers(), PathOf("l.csv"), PathOf("w.csv"))
            .Json;

        Assert.Equal(
            Enumerable.Range(0, 120).Select(item => $"i{item},{LabelOf(item)}"),
            File.ReadLines(PathOf("l.csv")).Skip(1).Select(line => string.Join(',', line.Split(',')[..2]))
        );
        Assert.Equal("w3", (string)json["workers"].AsArray().MinBy(worker => (double)worker["accuracy"])["worker"]);
        Assert.Equal("worker,answers,accuracy,accuracy_no,accuracy_yes", File.ReadLines(PathOf("w.csv")).First());
        Assert.All(json["next"].AsArray(), item => Assert.InRange(int.Parse(((string)item)[1..], null) % 10, 0, 2));
    }

    [Fact]
    public void Spellings_of_a_class_are_one_and_a_name_stays_text()
    {
        string answers = Write(Heading + "=1+1,a,1\n=1+1,b,1.0\nx,a,0\nx,b,0.0\n");

        var json = ToolRun.Of("labels infer --answers {} --out {} --json", answers, PathOf("l.csv")).Json;

        Assert.Equal("""["0","1"]""", json["classes"].ToJsonString());
        Assert.StartsWith("'=1+1,1,", File.ReadAllLines(PathOf("l.csv"))[1]);
    }

    [Fact]
    public void Label_studio_gets_the_next_batch_and_its_annotations_come_back()
    {
        string items = Write("item,the text\na,one <b> thing\nb,another thing\nc,a third thing\n", "items.csv");
        ToolRun.Of("labels tasks {} --classes good,b&d --count 3 --out {}", items, PathOf("tasks.json")).Succeeded();
        var tasks = JsonNode.Parse(File.ReadAllText(PathOf("tasks.json"))).AsArray();
        var view = XElement.Load(PathOf("tasks.xml"));
        string field = ((string)view.Element("Text").Attribute("value"))[1..];
        Assert.Contains("one <b> thing", tasks.Select(task => (string)task["data"][field]));
        Assert.Equal(["good", "b&d"], view.Descendants("Choice").Select(choice => (string)choice.Attribute("value")));

        foreach (var task in tasks)
        {
            task["annotations"] = JsonNode.Parse(
                (string)task["data"]["item"] == "b"
                    ? """[{"completed_by": 1, "was_cancelled": true, "result": []}]"""
                    : """
                    [{"completed_by": 1, "result": [{"type": "choices", "value": {"choices": ["b&d"]}}]},
                     {"completed_by": {"id": 2}, "result": [{"type": "choices", "value": {"choices": ["b&d"]}}]}]
                    """
            );
        }

        string export = Write(tasks.ToJsonString(), "export.json");
        var run = ToolRun.Of(
            "labels tasks {} --classes good,b&d --answers {} --count 1 --out {}",
            items,
            export,
            PathOf("next.json")
        );

        Assert.Contains("1 skipped answer", run.Succeeded().Error);
        Assert.Equal("b", (string)JsonNode.Parse(File.ReadAllText(PathOf("next.json")))[0]["data"]["item"]);
        ToolRun.Of("labels infer --answers {}", Write(tasks.ToJsonString()[..^9])).AssertRefused("not valid JSON");
    }

    [Theory]
    [InlineData("", "one north")]
    [InlineData(" --show site", "north")]
    public void Tasks_show_the_chosen_columns_and_never_one_of_labels(string option, string shown)
    {
        string items = Write("item,text,site,label,gold,mine\na,one,north,x,x,\nb,two,south,y,y,y\n");

        ToolRun.Of($"labels tasks {{}} --known mine --out {{}}{option}", items, PathOf("tasks.json")).Succeeded();

        var data = JsonNode.Parse(File.ReadAllText(PathOf("tasks.json")))[0]["data"].AsObject();
        Assert.Equal($"a {shown}", string.Join(' ', data.Select(field => (string)field.Value)));
    }

    [Fact]
    public void A_synthetic_expert_can_be_put_beside_real_answers()
    {
        var numbers = Enumerable.Range(0, 200);
        string items = Write("item,gold\n" + string.Concat(numbers.Select(i => $"n{i},c{i % 2}\n")));
        string answers = Write(
            "item,worker,label,price\n"
                + string.Concat(numbers.Select(i => $"n{i},gpt,c{(i + (i % 5 == 0 ? 1 : 0)) % 2},0.01\n")),
            "answers.csv"
        );
        const string Simulate = "labels simulate {} --answers {} --budget 202 --strategy adaptive --trials 1";

        var alone = ToolRun.Of($"{Simulate} --json", items, answers).Json;
        var mixed = ToolRun.Of($"{Simulate} --source eve:1:1 --trusted eve --json", items, answers).Json;

        Assert.Equal((0.8, 1.0), ((double)alone["results"][0]["accuracy"], (double)mixed["results"][0]["accuracy"]));
        Assert.Contains(
            "1 worker and 1 synthetic worker",
            ToolRun.Of($"{Simulate} --source eve:1:1", items, answers).Output
        );
        ToolRun.Of($"{Simulate} --source eve:1:1 --trusted ann", items, answers).AssertRefused("'ann'");
    }
}
