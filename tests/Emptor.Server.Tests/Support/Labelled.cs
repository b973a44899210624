namespace Emptor.Server.Tests.Support;

/// <summary>A synthetic pool whose items say what their labels are, and workers for it.</summary>
internal static class Labelled
{
    public static JsonNode File(string changes = "{}")
    {
        var file = JsonNode.Parse(
            """
            {
              "format": "emptor-campaign", "version": 3, "name": "Odd or even",
              "budget": 100, "price": 0.05, "offerTimeoutSeconds": 600,
              "pool": { "show": ["number"], "checkShare": 0 },
              "label": {
                "column": "label", "task": "binary",
                "classes": [{ "name": "even", "values": ["even"] }, { "name": "odd", "values": ["odd"] }]
              },
              "features": []
            }
            """
        );
        foreach (var (field, value) in JsonNode.Parse(changes).AsObject())
        {
            file[field] = value?.DeepClone();
        }

        return file;
    }

    public static async Task<TestCampaign> Create(Api api, int items, string changes = "{}", int known = 0)
    {
        var campaign = await TestCampaign.Create(api, File(changes));
        var entries = Enumerable
            .Range(0, items)
            .Select(i => new
            {
                item = $"n{i}",
                record = new { number = $"{i}" },
                known = i < known ? LabelOf(i) : null,
            });
        Assert.Equal(items, (int)(await campaign.Post("/items", new { items = entries }))["added"]);
        return campaign;
    }

    /// <summary>The changes to <see cref="File" /> that give it these tiers, and perhaps more.</summary>
    public static string WithTiers(
        string tiers,
        string ofPool = "\"checkShare\": 0",
        string ofFile = "\"name\": \"Tiers\""
    ) => $$"""{ {{ofFile}}, "pool": { "show": ["number"], "tiers": [{{tiers}}], {{ofPool}} } }""";

    public static async Task<Api> InviteInto(this TestCampaign campaign, string tier, string worker = null)
    {
        var invited = await campaign.Post("/invites", new { sellers = new[] { worker ?? tier }, tier });
        return campaign.Operator.As((string)invited["invites"][0]["token"]);
    }

    /// <summary>Imports one worker's answers to the first so many items.</summary>
    public static Task<Answer> Import(
        this TestCampaign campaign,
        string worker,
        int items,
        Func<int, string> labelOf = null
    ) =>
        campaign.Post(
            "/answers",
            new
            {
                answers = Enumerable
                    .Range(0, items)
                    .Select(i => new
                    {
                        item = $"n{i}",
                        worker,
                        label = (labelOf ?? LabelOf)(i),
                    }),
            }
        );

    public static Task<Answer> Correct(this TestCampaign campaign, int item, string label) =>
        campaign.Post("/items/correct", new { item = $"n{item}", label });

    /// <summary>The share of the exported labels that are right.</summary>
    public static async Task<double> Accuracy(this TestCampaign campaign) =>
        (await campaign.Get("/labels"))
            .Rows()
            .Average(row => row[1] == LabelOf(int.Parse(row[0][1..], null)) ? 1.0 : 0);

    /// <summary>The labels of a model that is wrong about every fifth item.</summary>
    public static string FourInFive(int number) => LabelOf(number + (number % 5 == 0 ? 1 : 0));

    public static string LabelOf(int number) => number % 2 == 0 ? "even" : "odd";

    public static int NumberIn(JsonNode work) => int.Parse((string)work["item"]["record"]["number"], null);

    public static Task<Answer> Answer(this Api worker, JsonNode work, string label = null) =>
        worker.Post(
            "/v1/item/answer",
            new { turn = (int)work["item"]["turn"], label = label ?? LabelOf(NumberIn(work)) }
        );

    /// <summary>Asks until there is no more reason to wait.</summary>
    public static async Task<JsonNode> Next(this Api worker)
    {
        for (int tries = 0; tries < 3_000; tries++)
        {
            var work = (await worker.Post("/v1/item")).Json;
            if ((string)work["state"] != "wait")
            {
                return work;
            }

            await Task.Delay(10);
        }

        throw new TimeoutException("The worker was kept waiting.");
    }

    /// <summary>Labels items until there are none or enough, and gives the worker's last state.</summary>
    public static async Task<JsonNode> Work(this Api worker, int most = int.MaxValue, Func<int, string> labelOf = null)
    {
        for (int answers = 1; ; answers++)
        {
            var work = await worker.Next();
            if (work["item"] is null)
            {
                return work;
            }

            work = (await worker.Answer(work, labelOf?.Invoke(NumberIn(work)))).Json;
            if (answers == most)
            {
                return work;
            }
        }
    }

    /// <summary>Always gives one class, and lets the fits keep up.</summary>
    public static async Task<JsonNode> WorkUntilStopped(this Api worker, TestCampaign campaign)
    {
        JsonNode last;
        do
        {
            last = await worker.Work(most: 5, _ => "odd");
            await campaign.Get("/pool");
        } while (last["item"] is not null);

        return last;
    }

    /// <summary>The rows of a CSV file without quotes, below its heading.</summary>
    public static string[][] Rows(this Answer csv) =>
        [.. csv.Text.TrimEnd().Split('\n').Skip(1).Select(line => line.TrimEnd().Split(','))];
}
