using System.Text.Json;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Files.Output;
using Emptor.Server.Kinds.Labels;
using Emptor.Server.Kinds.Records;

namespace Emptor.Cli.Client;

/// <summary>The operator's requests about one campaign.</summary>
internal sealed record CampaignClient(ApiClient Api, string Id)
{
    public string Route(string rest = "") => $"/v1/campaigns/{Uri.EscapeDataString(Id)}{rest}";

    public Task<CampaignStatus> StatusAsync() => Api.GetAsync<CampaignStatus>(Route());

    public async Task<CampaignSettings> SettingsAsync() =>
        CampaignKinds.All.Parse((await Api.GetAsync<JsonElement>(Route("/file"))).GetRawText());

    /// <exception cref="InputException">It buys something else.</exception>
    public async Task<LabelSettings> LabelSettingsAsync() =>
        await SettingsAsync() as LabelSettings
        ?? throw new InputException("This campaign buys records, and has no pool of items.");

    /// <summary>Posts to one of the routes that answer with the campaign's status, such as pause.</summary>
    public Task<CampaignStatus> ChangeAsync(string action, object? body = null) =>
        Api.PostAsync<CampaignStatus>(Route($"/{action}"), body);

    /// <summary>Invites any number of sellers, in as many requests as that takes.</summary>
    public async Task<List<Invitation>> InviteAsync(IEnumerable<string> sellers, string? tier = null)
    {
        List<Invitation> invitations = [];
        foreach (string[] some in sellers.Chunk(CampaignLimits.ParticipantsAtOnce))
        {
            var answer = await Api.PostAsync<InviteList>(Route("/invites"), new InviteRequest(some, tier));
            invitations.AddRange(answer.Invites);
        }

        return invitations;
    }

    public Task<List<PurchaseDocument>> PurchasesAsync() =>
        AllPagesAsync("/purchases?", (PurchasePage page) => (page.Purchases, page.NextCursor));

    public Task<List<ParticipantDocument>> SellersAsync(RosterSearch search)
    {
        string filter =
            $"search={Uri.EscapeDataString(search.Text ?? "")}&only={Uri.EscapeDataString(search.Only ?? "")}";
        return AllPagesAsync($"/sellers?{filter}&", (RosterPage page) => (page.Sellers, page.NextCursor));
    }

    public Task<PurchasePage> ApplyAsync(ReviewAction action, int[] purchases) =>
        Api.PostAsync<PurchasePage>(Route($"/purchases/{CampaignJson.Name(action)}"), new PurchaseNumbers(purchases));

    /// <summary>The whole review, the most doubtful first. If sales go on meanwhile, a record may be missed.</summary>
    public async Task<ReviewDocument> ReviewAsync()
    {
        List<DoubtDocument> doubts = [];
        for (int skip = 0; ; skip += CampaignLimits.PageSize)
        {
            var page = await Api.GetAsync<ReviewDocument>(
                Route($"/review?limit={CampaignLimits.PageSize}&skip={skip}")
            );
            doubts.AddRange(page.Purchases);
            if (skip + CampaignLimits.PageSize >= page.Records)
            {
                return page with { Purchases = [.. doubts.DistinctBy(doubt => doubt.Purchase.Id)] };
            }
        }
    }

    /// <summary>
    /// Saves the model, the records, the journal, the wordings and any seals in a folder, and gives their paths.
    /// </summary>
    public async Task<ExportedFiles> ExportAsync(
        CampaignStatus status,
        string folder,
        RecordFormat format = RecordFormat.Csv
    )
    {
        string formatName = CampaignJson.Name(format);

        bool hasModel = status.HasModel != false;
        return new ExportedFiles(
            Model: hasModel ? await SaveAsync("/model", folder, "model.json") : null,
            Onnx: hasModel ? await SaveAsync("/model?format=onnx", folder, "model.onnx") : null,
            Records: await SaveAsync($"/records?format={formatName}", folder, $"records.{formatName}"),
            Journal: await SaveAsync("/journal", folder, "journal.jsonl"),
            Seals: status.Protocol == Protocol.Sealed ? await SaveAsync("/seals", folder, "seals.jsonl") : null,
            Wordings: status.WordingNumber is null ? null : await SaveAsync("/wordings", folder, "wordings.json"),
            Statistics: await SaveStatisticsAsync(status, folder)
        );
    }

    public Task<StatisticsDocument> StatisticsAsync() => Api.GetAsync<StatisticsDocument>(Route("/statistics"));

    public Task<SummaryDocument> SummaryAsync() => Api.GetAsync<SummaryDocument>(Route("/summary"));

    public Task<PoolDocument> PoolAsync() => Api.GetAsync<PoolDocument>(Route("/pool"));

    /// <summary>
    /// Saves a label campaign's labels, answers, journal and any model in a folder, and gives their paths.
    /// </summary>
    public async Task<ExportedLabels> ExportLabelsAsync(CampaignStatus status, string folder, bool withItems = false)
    {
        var pool = await PoolAsync();
        var files = new ExportedLabels(
            Labels: await SaveAsync(withItems ? "/labels?columns=true" : "/labels", folder, "labels.csv"),
            Answers: await SaveAsync("/answers", folder, "answers.csv"),
            Journal: await SaveAsync("/journal", folder, "journal.jsonl"),
            Statistics: pool.ClassShares is null
                ? await SaveStatisticsAsync(status, folder)
                : await SaveAsync("/statistics", folder, "statistics.json")
        );
        return pool.HasModel
            ? files with
            {
                Model = await SaveAsync("/model", folder, "model.json"),
                Onnx = await SaveAsync("/model?format=onnx", folder, "model.onnx"),
            }
            : files;
    }

    /// <summary>
    /// Makes a batch of all that is unpaid, saves it in a folder as plain CSV, and gives that file's path.
    /// </summary>
    public async Task<string> PayOutAsync(string folder)
    {
        var payout = await Api.PostAsync<PayoutDocument>(Route("/payouts"));
        var files = await SavePayoutAsync(payout, PayoutFormat.Csv, folder, mustBeFirst: false);
        await ConfirmPayoutAsync(payout, PayoutFormat.Csv);
        return files[0];
    }

    public async Task<PayoutDocument[]> PayoutsAsync() => (await Api.GetAsync<PayoutList>(Route("/payouts"))).Payouts;

    public Task<PayoutDocument> PayoutAsync(int batch) => Api.GetAsync<PayoutDocument>(Route($"/payouts/{batch}"));

    /// <summary>Saves a batch's files of one format in a folder, and gives their paths.</summary>
    public async Task<List<string>> SavePayoutAsync(
        PayoutDocument payout,
        PayoutFormat format,
        string folder,
        bool mustBeFirst,
        bool hasDecimalComma = false
    )
    {
        var files = Array.FindAll(payout.Files, file => file.Format == format);
        List<string> paths = [];
        foreach (var file in files)
        {
            string query = $"format={CampaignJson.Name(format)}&split=true&part={file.Part}&confirm=true";
            string claim = mustBeFirst && file.Part == 1 ? "&claim=true" : "";
            string mark = hasDecimalComma ? "&decimal=comma" : "";
            string name = PayoutCsv.FileName(Id, payout.Id, payout.Currency, format, file.Part, files.Length);
            paths.Add(await SaveAsync($"/payouts/{payout.Id}/file?{query}{claim}{mark}", folder, name));
        }

        return paths;
    }

    /// <summary>Tells the server that the files are saved. Until then the batch counts as partly fetched.</summary>
    public Task ConfirmPayoutAsync(PayoutDocument payout, PayoutFormat format) =>
        Api.PostAsync<PayoutDocument>(Route($"/payouts/{payout.Id}/confirm?format={CampaignJson.Name(format)}"));

    private async Task<string?> SaveStatisticsAsync(CampaignStatus status, string folder) =>
        status.Statistic is null ? null : await SaveAsync("/statistics", folder, "statistics.json");

    private Task<string> SaveAsync(string route, string folder, string name) =>
        Api.DownloadAsync(Route(route), new OutputFile(Path.Combine(folder, name)));

    /// <param name="query">The route, up to where the limit and the cursor follow.</param>
    /// <param name="open">A page's items, and the cursor of the next page.</param>
    private async Task<List<TItem>> AllPagesAsync<TPage, TItem>(string query, Func<TPage, (TItem[], string?)> open)
    {
        List<TItem> all = [];
        string? cursor = "";
        while (cursor is not null)
        {
            var page = await Api.GetAsync<TPage>(
                Route($"{query}limit={CampaignLimits.PageSize}&cursor={Uri.EscapeDataString(cursor)}")
            );
            (var items, cursor) = open(page);
            all.AddRange(items);
        }

        return all;
    }
}

internal sealed record ExportedFiles(
    string? Model,
    string? Onnx,
    string Records,
    string Journal,
    string? Seals = null,
    string? Wordings = null,
    string? Statistics = null
)
{
    public string[] Paths() =>
        [.. new[] { Statistics, Model, Onnx, Records, Journal, Seals, Wordings }.OfType<string>()];
}

internal sealed record ExportedLabels(
    string Labels,
    string Answers,
    string Journal,
    string? Model = null,
    string? Onnx = null,
    string? Statistics = null
)
{
    public string[] Paths() => [.. new[] { Statistics, Labels, Answers, Model, Onnx, Journal }.OfType<string>()];
}
