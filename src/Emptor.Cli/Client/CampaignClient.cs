using Emptor.Campaigns;
using Emptor.Files.Output;
using Emptor.Server.Operating;
using Emptor.Server.Payouts;

namespace Emptor.Cli.Client;

/// <summary>The operator's requests about one campaign.</summary>
internal sealed record CampaignClient(ApiClient Api, string Id)
{
    public string Route(string rest = "") => $"/v1/campaigns/{Uri.EscapeDataString(Id)}{rest}";

    public Task<CampaignStatus> StatusAsync() => Api.GetAsync<CampaignStatus>(Route());

    /// <summary>Posts to one of the routes that answer with the campaign's status, such as pause.</summary>
    public Task<CampaignStatus> ChangeAsync(string action, object? body = null) =>
        Api.PostAsync<CampaignStatus>(Route($"/{action}"), body);

    /// <summary>Invites any number of sellers, in as many requests as that takes.</summary>
    public async Task<List<Invitation>> InviteAsync(IEnumerable<string> sellers)
    {
        List<Invitation> invitations = [];
        foreach (string[] some in sellers.Chunk(CampaignLimits.SellersAtOnce))
        {
            var answer = await Api.PostAsync<InviteList>(Route("/invites"), new InviteRequest(some));
            invitations.AddRange(answer.Invites);
        }

        return invitations;
    }

    public async Task<List<PurchaseDocument>> PurchasesAsync()
    {
        List<PurchaseDocument> purchases = [];
        string? cursor = "";
        while (cursor is not null)
        {
            var page = await Api.GetAsync<PurchasePage>(
                Route($"/purchases?limit={CampaignLimits.PageSize}&cursor={Uri.EscapeDataString(cursor)}")
            );
            purchases.AddRange(page.Purchases);
            cursor = page.NextCursor;
        }

        return purchases;
    }

    /// <summary>Saves the model, the records and the journal in a folder, and gives their paths.</summary>
    public async Task<ExportedFiles> ExportAsync(string folder, RecordFormat format = RecordFormat.Csv)
    {
        string formatName = CampaignJson.Name(format);
        return new ExportedFiles(
            Model: await SaveAsync("/model", folder, "model.json"),
            Onnx: await SaveAsync("/model?format=onnx", folder, "model.onnx"),
            Records: await SaveAsync($"/records?format={formatName}", folder, $"records.{formatName}"),
            Journal: await SaveAsync("/journal", folder, "journal.jsonl")
        );
    }

    /// <summary>Saves a batch's files of one format in a folder, and gives their paths.</summary>
    public async Task<List<string>> SavePayoutAsync(PayoutDocument payout, PayoutFormat format, string folder)
    {
        List<string> paths = [];
        foreach (int part in Enumerable.Range(1, PayoutCsv.Parts(format, payout.Payments)))
        {
            string route = $"/payouts/{payout.Id}/file?format={CampaignJson.Name(format)}&part={part}";
            string name = PayoutCsv.FileName(Id, payout.Id, payout.Currency, format, part);
            paths.Add(await SaveAsync(route, folder, name));
        }

        return paths;
    }

    private Task<string> SaveAsync(string route, string folder, string name) =>
        Api.DownloadAsync(Route(route), new OutputFile(Path.Combine(folder, name)));
}

internal sealed record ExportedFiles(string Model, string Onnx, string Records, string Journal);
