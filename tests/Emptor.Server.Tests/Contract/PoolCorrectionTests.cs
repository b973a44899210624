using System.Text;

namespace Emptor.Server.Tests.Contract;

/// <summary>What the operator and the workers of a label campaign can put right.</summary>
public abstract class PoolCorrectionTests(bool onPostgres) : Served(onPostgres)
{
    private static Task<Answer> Change(Api worker, int turn, string label) =>
        worker.Post("/v1/item/correct", new { turn, label });

    private static IEnumerable<string> Names(Answer page) =>
        page["items"].AsArray().Select(item => (string)item["item"]);

    [Fact]
    public async Task A_correction_is_in_the_export_at_once_and_overrules_everything()
    {
        var campaign = await Labelled.Create(
            Operator,
            4,
            Labelled.WithTiers("""{"name": "expert", "price": 1, "trusted": true}"""),
            known: 1
        );
        await (await campaign.InviteInto("expert")).Work();
        await campaign.Post("/close");

        Assert.Contains("is now 'odd'", Run($"labels correct {campaign.Id} --item n0 --label ODD").Succeeded().Output);
        await campaign.Correct(1, "even");

        string export = (await campaign.Get("/labels")).Text;
        Assert.Equal(
            ["odd 1", "even 1", "even 1", "odd 1"],
            (await campaign.Get("/labels")).Rows().Select(row => $"{row[1]} {row[2]}")
        );
        await Restart();
        Assert.Equal(export, (await campaign.Get("/labels")).Text);
        Assert.False((bool)(await campaign.Correct(1, "even"))["changed"]);
        Run($"labels correct {campaign.Id} --item n7 --label odd").AssertRefused("no item 'n7'");
        Run($"labels correct {campaign.Id} --item n1 --label prime").AssertRefused("'prime'");
        Assert.Equal(3m, await campaign.Audit());
    }

    [Fact]
    public async Task Correcting_only_the_mistakes_turns_no_right_label_wrong()
    {
        var campaign = await Labelled.Create(Operator, 300);
        await campaign.Import("gpt", 300, Labelled.FourInFive);

        for (int item = 0; item < 300; item += 5)
        {
            await campaign.Correct(item, Labelled.LabelOf(item));
        }

        Assert.Equal(1, await campaign.Accuracy());
        await (await campaign.Invite()).Work(most: 30);
        Assert.DoesNotContain((await campaign.Get("/answers")).Rows(), row =>
            row[1] == "worker-1" && row[0][^1] is '0' or '5'
        );
    }

    [Fact]
    public async Task The_review_has_the_most_doubtful_first_and_filters_by_class_and_worker()
    {
        var campaign = await Labelled.Create(Operator, 31, known: 1);
        await campaign.Import("a", 30);
        await campaign.Import("b", 30, number => number == 7 ? "even" : Labelled.LabelOf(number));
        await campaign.Import("c", 3);

        var all = await campaign.Get("/items");

        Assert.Equal(["n7", "n30", "n0"], Names(all).Where((_, place) => place is 0 or 29 or 30));
        Assert.Equal(
            """[{"worker":"a","label":"odd"},{"worker":"b","label":"even"}]""",
            all["items"][0]["answers"].ToJsonString()
        );
        Assert.Equal("7", (string)all["items"][0]["record"]["number"]);
        Assert.Equal(["n1"], Names(await campaign.Get("/items?worker=c&class=odd")));
        Assert.Equal(Names(all).Skip(2).Take(3), Names(await campaign.Get("/items?skip=2&limit=3")));
        Assert.Contains("a: odd; b: even,7", Run($"labels review {campaign.Id} --count 1").Succeeded().Output);
        (await campaign.Get("/items?worker=nobody")).AssertProblem(404, "not-found");
    }

    [Fact]
    public async Task The_export_can_carry_the_items_own_columns()
    {
        string items = Write("item,confidence,note\na,high,=1+1\nb,low,plain\n");
        string id = Run("labels create {} --classes x,y --budget 5 --price 0.1", items).Succeeded().Output.Trim();

        Run($"campaign export {id} --with-items --out {{}}", PathOf("out")).Succeeded();

        string[] lines = File.ReadAllLines(PathOf("out/labels.csv"));
        Assert.EndsWith(",settled,item_confidence,note", lines[0]);
        Assert.EndsWith(",false,high,'=1+1", lines[1]);
    }

    [Fact]
    public async Task An_erased_item_leaves_no_trace_and_its_pay_stands()
    {
        const string Secret = "a secret that must go";
        var campaign = await Labelled.Create(Operator, 1);
        byte[] image = [.. "GIF89a"u8, .. Encoding.UTF8.GetBytes(Secret)];
        await campaign.Post(
            "/items",
            new
            {
                items = new[]
                {
                    new
                    {
                        item = "private-name",
                        record = new { number = Secret },
                        image,
                    },
                },
            }
        );
        await campaign.Correct(0, "even");
        var workers = await campaign.Invite(2);
        await workers[0].Answer(await workers[0].Next(), "odd");
        var held = await workers[1].Next();
        string preview = new Uri((string)(await campaign.Post("/preview"))["url"]).AbsolutePath;
        Assert.Equal(2, (await campaign.Get("/pool"))["workers"].AsArray().Count);

        Run($"labels erase {campaign.Id} --item private-name").Succeeded();

        Assert.Equal(404, (await Operator.Get((string)held["item"]["image"])).Status);
        Assert.Equal(401, (await Operator.Get(preview)).Status);
        (await workers[1].Answer(held, "odd")).AssertProblem(409, "offer-expired");
        if (Database is null)
        {
            string bytes = string.Concat(
                Directory.GetFiles(PathOf("store"), "emptor.db*").Select(path => Programs.Run("strings", path))
            );
            Assert.Contains("Odd or even", bytes);
            Assert.DoesNotMatch($"{Secret}|private-name", bytes);
        }

        await AssertGone();
        await Restart();
        await AssertGone();
        Assert.Equal((0.05m, 0.05m), ((decimal)(await campaign.Post("/payouts"))["total"], await campaign.Audit()));

        async Task AssertGone()
        {
            Assert.Equal(
                """{"state":"done","price":0.05,"answers":1,"earned":0.05}""",
                (await workers[0].Next()).ToJsonString()
            );
            Assert.Equal("n0", Assert.Single((await campaign.Get("/labels")).Rows())[0]);
            Assert.Empty((await campaign.Get("/answers")).Rows());
            Assert.Equal((1, 1), ((int)(await campaign.Get())["items"], (int)(await campaign.Get("/pool"))["settled"]));
        }
    }

    [Fact]
    public async Task A_worker_s_erased_answers_count_for_nothing_and_their_pay_stands()
    {
        var campaign = await Labelled.Create(Operator, 10);
        var ann = await campaign.Invite("ann");
        await ann.Work(most: 4);

        Assert.Contains("The pay stands", Run($"labels erase {campaign.Id} --seller ann").Succeeded().Output);
        Assert.Contains("no answers to erase", Run($"labels erase {campaign.Id} --worker worker-1").Output);
        (await Change(ann, turn: 4, "odd")).AssertProblem(409, "answer-is-final");
        await ann.Work(most: 1);
        await Restart();

        Assert.Single((await campaign.Get("/answers")).Rows());
        Assert.Equal(1, Store.Read(db => db.Query("SELECT count(label) FROM pool_events", row => row.GetInt64(0)))[0]);
        Assert.Equal((0.25m, 0.25m), ((decimal)(await campaign.Post("/payouts"))["total"], await campaign.Audit()));
    }

    [Fact]
    public async Task A_worker_changes_a_recent_answer_for_no_more_pay()
    {
        var campaign = await Labelled.Create(Operator, 30);
        var worker = await campaign.Invite();
        var first = await worker.Next();
        await worker.Answer(first, "odd");
        await Restart();

        var changed = await Change(worker, turn: 1, "even");
        var lateCopy = await worker.Answer(first, "odd");

        Assert.Equal(
            (1, 2, "even"),
            ((int)changed["answers"], (int)changed["item"]["turn"], (string)changed["last"]["label"])
        );
        Assert.Equal(first["item"]["record"].ToJsonString(), changed["last"]["record"].ToJsonString());
        Assert.Equal(changed.Text, lateCopy.Text);
        Assert.Equal("even", Assert.Single((await campaign.Get("/answers")).Rows())[2]);
        (await Change(worker, turn: 2, "odd")).AssertProblem(409, "answer-is-final");
        (await Change(await campaign.Invite(), turn: 1, "odd")).AssertProblem(409, "no-offer");

        await worker.Work(most: 10);
        (await Change(worker, turn: 1, "odd")).AssertProblem(409, "answer-is-final");
        Assert.Equal(0.55m, await campaign.Audit());
    }

    [Fact]
    public async Task A_second_answer_from_another_tab_replaces_the_first()
    {
        var campaign = await Labelled.Create(Operator, 30);
        var worker = await campaign.Invite();
        var work = await worker.Next();

        await worker.Answer(work, "odd");
        var second = await worker.Answer(work, "even");

        Assert.Equal("even", (string)second["last"]["label"]);
        Assert.Equal("even", Assert.Single((await campaign.Get("/answers")).Rows())[2]);
        Assert.Equal(0.05m, await campaign.Audit());
    }

    [Fact]
    public async Task A_stopped_worker_has_a_reason_and_can_be_reinstated_for_good()
    {
        var campaign = await Labelled.Create(
            Operator,
            400,
            """{"pool": {"show": ["number"], "checkShare": 0.1}}""",
            known: 100
        );
        var bob = await campaign.Invite("bob");
        Assert.Contains("not stopped", Run($"campaign reinstate {campaign.Id} --seller bob").Succeeded().Output);
        var last = await bob.WorkUntilStopped(campaign);

        Assert.Equal("dismissed", (string)last["state"]);
        Assert.InRange((int)last["answers"], 10, 100);
        Assert.Contains($"'odd', given {last["answers"]} times", Run($"campaign status {campaign.Id}").Output);

        Assert.Contains("is reinstated", Run($"campaign reinstate {campaign.Id} --seller bob").Succeeded().Output);
        await bob.Work(most: 20, _ => "odd");
        await Restart();

        Assert.Equal("item", (string)(await bob.Work(most: 1))["state"]);
        Assert.False((bool)(await campaign.Get("/pool"))["workers"][0]["dismissed"]);
        Assert.Equal("answered", (string)(await campaign.Get("/sellers"))["sellers"][0]["state"]);
        Assert.Equal(0.05m * ((int)last["answers"] + 21), await campaign.Audit());
    }

    [Fact]
    public async Task Only_the_operator_puts_things_right()
    {
        var campaign = await Labelled.Create(Operator, 3);
        var buyer = campaign with { Operator = Operator.As((string)(await campaign.Post("/buyer-key"))["key"]) };
        var worker = campaign with { Operator = await campaign.Invite() };

        foreach (
            string route in new[]
            {
                "/answers",
                "/items/correct",
                "/pool/erase",
                "/sellers/reinstate",
                "/spot-check",
                "/spot-check/labels",
            }
        )
        {
            Assert.Equal((403, 403), ((await buyer.Post(route)).Status, (await worker.Post(route)).Status));
        }

        Assert.Equal(
            (200, 403, 403),
            (
                (await buyer.Get("/items")).Status,
                (await worker.Get("/items")).Status,
                (await worker.Get("/images/1")).Status
            )
        );
    }
}
