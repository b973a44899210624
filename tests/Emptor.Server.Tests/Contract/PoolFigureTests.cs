using System.Globalization;

namespace Emptor.Server.Tests.Contract;

/// <summary>What a label campaign believes and when it stops. None of it depends on the kind of store.</summary>
public class PoolFigureTests : Served
{
    /// <summary>Lets the workers come in turn until each has been sent away, or there are enough answers.</summary>
    private static async Task Work(List<Api> workers, Func<int, int, string> labelOf, int most = int.MaxValue)
    {
        var works = new JsonNode[workers.Count];
        while (most > 0 && works.Any(work => (string)work?["state"] is null or "item" or "wait"))
        {
            foreach (var (number, worker) in workers.Index())
            {
                bool hasItem = works[number]?["item"] is not null;
                var next = hasItem
                    ? worker.Answer(works[number], labelOf(number, Labelled.NumberIn(works[number])))
                    : worker.Post("/v1/item");
                works[number] = (await next).Json;
                most -= hasItem ? 1 : 0;
            }
        }
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    [Slow]
    [Fact]
    public async Task A_rare_class_is_found_before_the_campaign_stops()
    {
        var campaign = await Labelled.Create(Operator, 750, """{"budget": 150, "pool": {"show": ["number"]}}""");
        var random = new SeededRandom(seed: 1);

        await Work(await campaign.Invite(5), (_, item) =>
            item % 50 == 0 == (random.NextDouble() < 0.98) ? "odd" : "even"
        );

        string[][] labels = (await campaign.Get("/labels")).Rows();
        Assert.InRange(labels.Where((_, item) => item % 50 == 0).Count(row => row[1] == "odd"), 13, 15);
        Assert.DoesNotContain(labels, row => row[3] == "0");
    }

    [Fact]
    public async Task The_dashboard_the_api_and_the_export_agree_before_and_after_a_restart()
    {
        var random = new SeededRandom(seed: 1);
        var rows = Enumerable
            .Range(0, 150)
            .Select(item =>
                FormattableString.Invariant(
                    $"n{item},{item},{(item % 2) + random.NextDouble() + random.NextDouble():F2}\n"
                )
            );
        string id = Run(
                "labels create {} --classes even,odd --budget 50 --price 0.05",
                Write("item,number,x\n" + string.Concat(rows))
            )
            .Succeeded()
            .Output.Trim();
        var campaign = new TestCampaign(Operator, id, "direct");
        await Work(
            await campaign.Invite(4),
            (_, item) => Labelled.LabelOf(item + (random.NextDouble() < 0.1 ? 1 : 0)),
            most: 260
        );

        var (export, pool) = (await campaign.Get("/labels"), await campaign.Get("/pool"));
        await Restart();

        Assert.Equal(
            (pool.Text, export.Text),
            ((await campaign.Get("/pool")).Text, (await campaign.Get("/labels")).Text)
        );
        Assert.InRange((int)pool["settled"], 1, 149);
        Assert.Equal((int)pool["settled"], export.Rows().Count(row => row[^1] == "true"));
        Assert.Equal((double)pool["estimatedAccuracy"], export.Rows().Average(row => Number(row[2])), 1e-6);

        string page = (await Operator.Get($"/campaigns/{id}")).Text;
        Assert.Matches($@"(?s)Settled.*?>\s*{pool["settled"]}\s*<", page);
        Assert.Contains("Not measured", page);
        Assert.Contains("not measured", Run($"campaign status {id}").Succeeded().Output);
    }

    [Fact]
    public async Task What_a_stopped_worker_said_settles_nothing()
    {
        var campaign = await Labelled.Create(
            Operator,
            400,
            """{"pool": {"show": ["number"], "checkShare": 0.1}}""",
            known: 60
        );
        var workers = await campaign.Invite(3);
        await Work(workers[..2], (_, item) => Labelled.LabelOf(item), most: 80);

        // Someone who is always wrong tells as much as someone who is always right, and still must not count.
        while ((await workers[2].Work(most: 5, item => Labelled.LabelOf(item + 1)))["item"] is not null)
        {
            await campaign.Get("/pool");
        }

        var byItem = (await campaign.Get("/answers")).Rows().ToLookup(row => row[0], row => row[1]);
        var theirsAlone = (await campaign.Get("/labels"))
            .Rows()
            .Skip(60)
            .Where(row => byItem[row[0]].SequenceEqual(["worker-3"]))
            .ToList();
        Assert.True((bool)(await campaign.Get("/pool"))["workers"][2]["dismissed"]);
        Assert.NotEmpty(theirsAlone);
        Assert.All(theirsAlone, row => Assert.True(row[^1] == "false" && Number(row[2]) < 0.7, string.Join(',', row)));
    }

    [Fact]
    public async Task No_more_workers_are_invited_than_the_classes_allow()
    {
        string classes = string.Join(',', Enumerable.Range(0, 200).Select(number => $"c{number}"));
        string id = Run(
                $"labels create {{}} --classes {classes} --budget 9 --price 0.05",
                Write("item,number\na,1\nb,2\n")
            )
            .Succeeded()
            .Output.Trim();
        var campaign = new TestCampaign(Operator, id, "direct");

        var refusal = await campaign.Post(
            "/invites",
            new { sellers = Enumerable.Range(0, 3_000).Select(number => $"w{number}") }
        );

        refusal.AssertProblem(422, "invalid", "sellers");
        Assert.Contains("with 200 classes the limit is 1,250", refusal.Text);
        Assert.Equal(1_250, (await campaign.Invite(1_250)).Count);
        Assert.Equal(422, (await campaign.Post("/invites", """{"sellers": ["one more"]}""")).Status);
        Assert.Equal(2, (await campaign.Get("/labels")).Rows().Length);
    }
}
