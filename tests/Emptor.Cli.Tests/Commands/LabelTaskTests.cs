using System.Text.RegularExpressions;
using System.Xml.Linq;
using static Emptor.Cli.Tests.Support.AnswerFiles;

namespace Emptor.Cli.Tests.Commands;

/// <summary>The batches that <c>emptor labels tasks</c> writes.</summary>
public class LabelTaskTests : Scratch
{
    private const string Texts =
        "item,text\na,the first text\nb,the second text\nc,the third text\nd,the fourth text\n";

    private JsonNode[] Data =>
        [.. JsonNode.Parse(File.ReadAllText(PathOf("tasks.json"))).AsArray().Select(task => task["data"])];

    private string Items => string.Concat(Data.Select(data => (string)data["item"]).Order(StringComparer.Ordinal));

    private ToolRun Tasks(string items, string options, params string[] values) =>
        ToolRun
            .Of($"labels tasks {{}} --out {{}} {options}", [Write(items, "items.csv"), PathOf("tasks.json"), .. values])
            .Succeeded();

    [Theory]
    [InlineData("", "bd")]
    [InlineData(" --annotators 1", "d")]
    [InlineData(" --annotators newcomer", "abd")]
    public void No_task_goes_out_that_waits_or_that_all_annotators_have_done(string option, string items)
    {
        string export = Studio(
            Task(1, "the first text", Choice("1", "cat"), Choice("2", "dog")),
            Task(2, "the second text", Choice("1", "dog")),
            Task(3, "the third text")
        );

        Tasks(Texts, "--answers {}" + option, Write(export));

        Assert.Equal(items, Items);
        Assert.Equal(option == "" ? ["1"] : [], Data.Select(data => (string)data["answered_by"]).OfType<string>());
    }

    [Fact]
    public void A_task_that_a_later_export_has_done_no_longer_waits()
    {
        string earlier = Write(
            Studio(
                Task(1, "the first text"),
                Task(2, "the second text", Choice("2", "dog"), Choice("1", "dog"), Choice("null", "dog"))
            )
        );
        string later = Write(
            Studio(
                Task(1, "the first text", Choice("1", "cat")),
                Task(3, "the third text", Choice("1", "cat"), Choice("2", "cat"))
            ),
            "later.json"
        );

        Tasks(Texts, "--answers {} --answers {}", earlier, later);

        Assert.Equal("ad", Items);
    }

    [Fact]
    public void A_model_s_answers_keep_no_item_from_the_annotators()
    {
        Tasks(Texts, "--answers {}", Write("item,worker,label\na,gpt,cat\nb,gpt,dog\n"));

        Assert.Equal("abcd", Items);
    }

    [Fact]
    public void Copies_of_an_item_get_one_task_and_then_its_label()
    {
        const string WithCopies = Texts + "e,the first text\nf,the first text\n";
        Tasks(WithCopies, "--classes cat,dog");
        Assert.Equal("abcd", Items);

        string answers = Write("item,worker,label\ne,x,cat\nb,x,dog\nc,x,dog\nd,x,dog\n");
        var labels = ToolRun.Of("labels infer {} --answers {} --json", PathOf("items.csv"), answers).Json["labels"];

        Assert.All([0, 5], copy =>
            Assert.Equal(labels[4]["probabilities"].ToJsonString(), labels[copy]["probabilities"].ToJsonString())
        );
        Assert.Equal("cat", (string)labels[0]["label"]);
    }

    [Fact]
    public void Rows_of_equal_numbers_are_no_copies()
    {
        Tasks("item,age,town\na,30,Oslo\nb,30,Oslo\n", "--classes cat,dog");

        Assert.Equal("ab", Items);
    }

    [Fact]
    public void A_dollar_sign_names_no_field_and_the_export_has_the_class_as_it_is()
    {
        Tasks("item,cost in $US,text\na,1,x\nb,2,y\n", "--classes {}", "under $5,$9.99,free");
        var view = XElement.Load(PathOf("tasks.xml"));
        var values = view.Descendants().Select(element => (string)element.Attribute("value") ?? "");

        // That is the pattern by which Label Studio's editor finds a field.
        var fields = values
            .SelectMany(value => Regex.Matches(value, @"\$[A-Za-z0-9_\[\].{}]+"))
            .Select(match => match.Value);
        Assert.Equal(["$column1", "$column2"], fields);
        Assert.Equal(
            ["under $5", "$9.99", "free"],
            view.Descendants("Choice")
                .Select(choice => (string)(choice.Attribute("alias") ?? choice.Attribute("value")))
        );
    }

    [Theory]
    [InlineData("", "/data/local-files/?d=photos/a%20%26%20b.png", "LOCAL_FILES_DOCUMENT_ROOT")]
    [InlineData(" --image-url https://example.org/p/", "https://example.org/p/photos/a%20%26%20b.png", "^$")]
    public void An_image_gets_an_address_that_Label_Studio_can_open(string option, string address, string notice)
    {
        var run = Tasks("item,image\na,photos/a & b.png\nb,https://example.org/b.png\n", "--classes cat,dog" + option);

        Assert.Equal(
            [address, "https://example.org/b.png"],
            Data.OrderBy(data => (string)data["item"]).Select(data => (string)data["column1"])
        );
        Assert.Matches(notice, run.Error);
        Assert.Equal(option == "", run.Error.Contains("lacks the images 'photos/a & b.png'", StringComparison.Ordinal));
    }
}
