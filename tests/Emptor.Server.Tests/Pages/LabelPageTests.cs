namespace Emptor.Server.Tests.Pages;

/// <summary>A label campaign, as its operator and its workers use it.</summary>
public class LabelPageTests() : LabelsBrowsed(onDesktop: false)
{
    /// <summary>The page takes no answer just after an item appears, so this presses until one counts.</summary>
    private async Task AnswerWith(Func<Task> press, int answersThen)
    {
        while (await Page.Locator("[data-show=answers]").TextContentAsync() != $"{answersThen}")
        {
            await press();
            await Task.Delay(120);
        }
    }

    [Fact]
    public async Task A_table_of_texts_goes_from_its_file_to_labels_a_model_and_a_payout()
    {
        var rows = Enumerable
            .Range(0, 40)
            .Select(i =>
                $"t{i},\"{Markup.Replace("\"", "\"\"")} is {Labelled.LabelOf(i)} and no more "
                + $"{i}\",{i % 5},{(i < 4 ? Labelled.LabelOf(i) : "")}\n"
            );
        string items = Write("item,text,stars,truth\n" + string.Concat(rows));
        string id = Run(
                "labels create {} --classes even,odd --known truth --budget 9 --price 0.05 --question {} --buyer Acme",
                items,
                "Odd or even?"
            )
            .Succeeded()
            .Output.Trim();
        var campaign = new TestCampaign(Operator, id, "direct");
        var workers = await campaign.Invite(2);

        await Go($"/sell/{workers[0].Key}");
        await Inspect("Acme pays 0.05 USD");
        await Press("Start");
        await Inspect("Odd or even?", bothSchemes: true);
        Assert.StartsWith(Markup, await Page.Locator("[data-column=text]").TextContentAsync());
        await AnswerWith(() => Page.Keyboard.PressAsync("2"), 1);
        await AnswerWith(() => Press("even"), 2);

        Clock.Now += TimeSpan.FromHours(1);
        await Task.Delay(300);
        await Press("odd");
        await See("did not count");
        await Press("Stop for now");
        await Inspect("Your answers so far: 2, for 0.10 USD");
        for (
            var work = await workers[1].Next();
            work["item"] is not null && (int)work["answers"] < 30;
            work = await workers[1].Next()
        )
        {
            await workers[1]
                .Answer(
                    work,
                    ((string)work["item"]["record"]["text"]).Contains("is odd", StringComparison.Ordinal)
                        ? "odd"
                        : "even"
                );
        }

        await SignIn(path: $"/campaigns/{id}");
        await Inspect("Labels for 40 items", bothSchemes: true);
        foreach (string page in new[] { "Top up", "Everyone invited", "Close" })
        {
            await Press(page);
            await Inspect("Sign out");
            await Page.GoBackAsync();
        }

        await Press("Pay out");
        await Press("Make the batch");
        await Inspect("0.00 USD still to pay out");
        Assert.Contains("Answers    32, for 40 items", Run($"campaign status {id}").Succeeded().Output);
        Assert.Contains("Added 0 items", Run($"labels add {id} {{}} --known truth", items).Succeeded().Output);

        Run($"campaign export {id} --out {{}}", PathOf("out")).Succeeded();
        Assert.Equal(
            ["odd", "even"],
            File.ReadLines(PathOf("out/answers.csv")).Skip(1).Take(2).Select(line => line.Split(',')[2])
        );
        Assert.Contains("32 answers", ToolRun.Of("audit {}", PathOf("out/journal.jsonl")).Succeeded().Output);
        var predicted = ToolRun
            .Of("predict {} {} --json", PathOf("out/model.json"), items)
            .Json["predictions"]
            .AsArray();
        Assert.InRange(predicted.Where((one, i) => (string)one["prediction"] == Labelled.LabelOf(i)).Count(), 36, 40);
    }

    [Fact]
    public async Task An_image_is_uploaded_with_the_pool_and_shown_only_to_who_got_it()
    {
        Write(Gif, "a.gif");
        const string Create = "labels create {} --classes cat,dog --budget 9 --price 0.05";
        Run(Create, Write("item,file\nx,a.gif\ny,../a.gif\n")).AssertRefused("line 3", "no image");
        Assert.Empty((await Operator.Get("/v1/campaigns"))["campaigns"].AsArray());
        string id = Run(Create, Write("item,file\nx,a.gif\n")).Succeeded().Output.Trim();
        var workers = await new TestCampaign(Operator, id, "direct").Invite(2);

        await Go($"/sell/{workers[0].Key}");
        await Press("Start");
        await See("Which label fits?");

        Assert.Equal(
            1,
            await Page.GetByAltText("The image to label").EvaluateAsync<int>("image => image.naturalWidth")
        );
        Assert.Equal(404, (await Operator.Get($"/sell/{workers[1].Key}/images/1")).Status);
        await AnswerWith(() => Page.Keyboard.PressAsync("1"), 1);
        await See("All done");
        Assert.Equal(
            3,
            Run($"campaign export {id} --out {{}}", PathOf("out")).Succeeded().Output.TrimEnd().Split('\n').Length
        );
    }

    [Fact]
    public void The_demo_buys_labels_cheaply_and_keeps_the_other_demo_s_files()
    {
        string folder = Directory.CreateDirectory(PathOf("emptor-demo")).FullName;
        File.WriteAllText(Path.Combine(folder, "records.csv"), "");
        File.WriteAllText(Path.Combine(folder, "model.json"), "the records' model");

        ToolRun.Of("demo --labels --out {}", folder).AssertRefused("the other demo's records.csv", "--out");
        const string Script = "cd \"$0\" && exec dotnet \"$1\" demo --labels --json";
        var summary = JsonNode.Parse(Programs.Run("sh", "-c", Script, PathOf(""), Places.Built("Emptor.Cli")));
        ToolRun.Of("demo --out {}", Path.Combine(folder, "labels")).AssertRefused("the other demo's labels.csv");

        Assert.Equal("the records' model", File.ReadAllText(Path.Combine(folder, "model.json")));
        Assert.InRange((double)summary["accuracy"], 0.9, 1);
        Assert.InRange((int)summary["answers"], 560, 800);
        Assert.Equal(100, (int)summary["measuredAccuracy"]["checked"]);
    }
}
