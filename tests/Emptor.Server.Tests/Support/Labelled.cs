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

    /// <summary>The rows of a CSV file without quotes, below its heading.</summary>
    public static string[][] Rows(this Answer csv) =>
        [.. csv.Text.TrimEnd().Split('\n').Skip(1).Select(line => line.TrimEnd().Split(','))];
}
