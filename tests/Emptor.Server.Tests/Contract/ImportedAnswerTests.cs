using System.Text;

namespace Emptor.Server.Tests.Contract;

/// <summary>What goes into a pool from outside: answers that were got elsewhere, and further items.</summary>
public abstract class ImportedAnswerTests(bool onPostgres) : Served(onPostgres)
{
    [Fact]
    public async Task Imported_answers_give_labels_for_nothing_and_a_repeat_adds_none()
    {
        var campaign = await Labelled.Create(Operator, 4);
        string file = Write(
            "item,worker,label,confidence,price\nn0,gpt,EVEN,0.9,0.002\nn1,gpt,even,0.6,0.002\nn9,gpt,odd,,0.002\n"
        );

        var first = Run($"labels import {campaign.Id} {{}}", file).Succeeded();
        await Restart();

        Assert.Contains("Imported 2 new answers.", first.Output);
        Assert.Contains("Left out 1 answer to items that the pool lacks: 'n9'", first.Error);
        Assert.Contains("Imported 0 new answers.", Run($"labels import {campaign.Id} {{}}", file).Output);
        Assert.Equal(
            ["n0,gpt,even,0.002,,0.9,", "n1,gpt,even,0.002,,0.6,"],
            (await campaign.Get("/answers")).Rows().Select(row => string.Join(',', row))
        );
        Assert.Equal(2, (int)(await campaign.Import("gpt", items: 3))["changed"]);
        Assert.Equal(["even", "odd", "even"], (await campaign.Get("/labels")).Rows()[..3].Select(row => row[1]));
        Assert.Equal(
            (3, 0),
            ((int)(await campaign.Get("/pool"))["imported"], (int)(await campaign.Get())["purchases"])
        );
        Assert.Equal((0m, 0m), ((decimal)(await campaign.Post("/payouts"))["total"], await campaign.Audit()));
    }

    [Fact]
    public async Task A_platform_s_export_is_imported_without_its_rejected_work_and_with_its_known_labels()
    {
        var campaign = await Labelled.Create(Operator, 4);
        string file = Write(
            "INPUT:name,OUTPUT:parity,GOLDEN:parity,ASSIGNMENT:worker_id,ASSIGNMENT:status\n"
                + "n0,odd,even,ann,APPROVED\nn1,even,,ann,APPROVED\nn1,odd,,ann,APPROVED\nn1,even,,bob,REJECTED\n"
                + "n2,-1,,ann,APPROVED\n"
        );

        Run($"labels import {campaign.Id} {{}} --missing=-1", file).Succeeded();

        Assert.Equal(
            ["n0,ann,odd", "n1,ann,odd", "n0,known-labels,even"],
            (await campaign.Get("/answers")).Rows().Select(row => string.Join(',', row[..3]))
        );
        Assert.Equal("even", (await campaign.Get("/labels")).Rows()[0][1]);
    }

    [Fact]
    public async Task Workers_see_no_column_of_labels_and_the_campaign_s_own_export_reads_back()
    {
        string items = Write(
            "item,text,label,known\n=a,the first text,+ve,+ve\nb,the second text,-ve,-ve\n",
            "items.csv"
        );
        var created = Run("labels create {} --known known --budget 1 --price 0.1", items).Succeeded();
        string id = created.Output.Trim();
        Run($"labels import {id} {{}}", Write("item,worker,label\n=a,@gpt,+ve\nb,@gpt,-ve\n")).Succeeded();

        string export = (await new TestCampaign(Operator, id, "direct").Get("/answers")).Text;
        var labels = Run("labels infer {} --answers {} --json", items, Write(export)).Json["labels"].AsArray();

        Assert.Contains("Workers will see 'text'.", created.Error);
        Assert.Contains("'=a,'@gpt,'+ve", export);
        Assert.Equal(["=a +ve 1", "b -ve 1"], labels.Select(one => $"{one["item"]} {one["label"]} {one["answers"]}"));
    }

    [Fact]
    public async Task The_first_worker_after_an_import_gets_the_items_that_it_leaves_in_doubt()
    {
        var campaign = await Labelled.Create(Operator, 200);
        var worker = await campaign.Invite();
        await campaign.Get("/pool");

        await campaign.Import("a", 200);
        await campaign.Import("b", 200, number => Labelled.LabelOf(number + (number % 20 < 2 ? 1 : 0)));
        await worker.Work(most: 5);

        string[][] theirs = Array.FindAll((await campaign.Get("/answers")).Rows(), row => row[1] == "worker-1");
        Assert.NotEmpty(theirs);
        Assert.All(theirs, row => Assert.InRange(int.Parse(row[0][1..], null) % 20, 0, 1));
    }

    [Theory]
    [InlineData("n0,gpt,even\nn1,gpt,prime", "line 3", "'prime'")]
    [InlineData("n0,gpt,even\nn1,,odd", "line 3", "the worker is blank")]
    [InlineData("0,gpt,even\n1,gpt,odd", "none of the items", "'0'")]
    public async Task A_file_with_a_fault_imports_nothing(string rows, string where, string what)
    {
        var campaign = await Labelled.Create(Operator, 4);

        Run($"labels import {campaign.Id} {{}}", Write($"item,worker,label\n{rows}\n")).AssertRefused(where, what);

        Assert.Empty((await campaign.Get("/answers")).Rows());
    }

    [Fact]
    public async Task A_wrong_import_can_be_erased_and_made_again_as_trusted()
    {
        var campaign = await Labelled.Create(Operator, 4);
        string file = Write("item,worker,label\nn0,worker-1,even\nn1,worker-1,odd\n");
        Run($"labels import {campaign.Id} {{}}", file).Succeeded();

        Run($"labels import {campaign.Id} {{}} --trusted worker-1", file).AssertRefused("erase their answers first");
        Run($"labels erase {campaign.Id} --worker imported-worker-1").Succeeded();
        Assert.Empty((await campaign.Get("/answers")).Rows());
        Run($"labels import {campaign.Id} {{}} --trusted worker-1", file).Succeeded();

        Assert.Equal(
            ["1 true", "1 true", "0.5 false", "0.5 false"],
            (await campaign.Get("/labels")).Rows().Select(row => $"{row[2]} {row[^1]}")
        );
    }

    [Fact]
    public async Task A_second_file_without_names_adds_its_items_once_and_shows_no_labels()
    {
        const string Header = "text,label,gold,truth\n";
        string first = Write(Header + "one,odd,odd,odd\ntwo,even,even,even\nthree,odd,odd,\n");
        string second = Write(Encoding.UTF8.GetBytes(Header + "four,even,even,\nfive,odd,odd,\n"), "more.csv");
        string id = Run("labels create {} --known truth --budget 5 --price 0.1", first).Succeeded().Output.Trim();
        var campaign = new TestCampaign(Operator, id, "direct");

        Assert.Contains("'more-1'", Run($"labels add {id} {{}}", second).Succeeded().Error);
        Assert.Contains("Added 0 items", Run($"labels add {id} {{}}", second).Output);
        Assert.Contains("Added 0 items", Run($"labels add {id} {{}} --known truth", first).Output);
        File.WriteAllText(second, Header + "six,even,even,\nfive,odd,odd,\none,odd,odd,\n");
        Assert.Contains("Added 1 item. The pool has 6.", Run($"labels add {id} {{}}", second).Output);

        Assert.Equal(
            ["1", "2", "3", "more-1", "more-2", "more-2-1"],
            (await campaign.Get("/labels")).Rows().Select(row => row[0])
        );
        Assert.Equal(
            ["text"],
            (await (await campaign.Invite()).Next())["item"]["record"].AsObject().Select(cell => cell.Key)
        );
    }

    [Fact]
    public async Task A_draft_keeps_its_items_through_a_preview_and_the_launch()
    {
        const string Create = "labels create {} --classes even,odd --budget 5 --price 0.1 --draft";
        string items = Write("item,number\na,1\nb,2\n");
        string id = Run(Create, items).Succeeded().Output.Trim();
        string discarded = Run(Create, items).Succeeded().Output.Trim();
        var campaign = new TestCampaign(Operator, id, "direct");
        var previewer = Operator.As(Run($"campaign preview {id}").Succeeded().Output.Trim().Split('/')[^1]);

        Assert.Equal(2, (int)(await previewer.Work())["answers"]);
        string renamed = (await campaign.Get("/file")).Text.Replace("odd", "uneven");
        Assert.Contains(
            "cannot change",
            (await Operator.Send(HttpMethod.Put, $"/v1/campaigns/{id}/file", renamed)).Text
        );
        Run($"campaign discard {discarded}").Succeeded();
        Assert.Equal(
            (2, 0),
            ((int)(await campaign.Post("/launch"))["items"], (int)(await campaign.Get())["purchases"])
        );

        Clock.Now += TimeSpan.FromDays(2);
        await using var registry = NewRegistry();
        await registry.DoPendingWorkAsync();
        Assert.Equal(
            [id],
            Store.Read(db =>
                db.Query("SELECT campaign FROM items UNION SELECT campaign FROM pool_events", row => row.GetString(0))
            )
        );
        Assert.Equal(2, (int)(await (await campaign.Invite()).Work())["answers"]);
        Assert.Equal(0.2m, await campaign.Audit());
    }
}
