using Emptor.Cli.Auditing;
using Emptor.Files;

namespace Emptor.Cli.Demo;

/// <summary>Plays the demo's sellers and then its operator, over HTTP as real ones would.</summary>
internal sealed class DemoCampaign(
    Clinic clinic,
    CampaignClient campaign,
    Protocol protocol,
    Uri server,
    CancellationToken cancellation
)
{
    private const int SellersAtOnce = 8;
    private static readonly TimeSpan PauseWhenWatched = TimeSpan.FromMilliseconds(60);

    /// <summary>Whether sellers come slowly enough to follow, and the campaign is left open.</summary>
    public bool IsWatched { get; init; }

    /// <param name="invites">An invite for each of the clinic's patients, in their order.</param>
    /// <param name="progress">Gets the share of sellers who have answered.</param>
    public Task SellAllAsync(IReadOnlyList<Invitation> invites, IProgress<double>? progress)
    {
        var pace = new ParallelOptions
        {
            MaxDegreeOfParallelism = IsWatched ? 1 : SellersAtOnce,
            CancellationToken = cancellation,
        };
        return Parallel.ForAsync(0, invites.Count, pace, SellAsync);

        async ValueTask SellAsync(int index, CancellationToken _)
        {
            var patient = clinic.Patients[index];
            var api = new ApiClient(server, invites[index].Token, cancellation);
            await SellUnlessSpentAsync(new SellerClient(api, protocol, clinic.Schema, patient.Record, patient.Cost));
            progress?.Report((index + 1.0) / invites.Count);
            await Task.Delay(IsWatched ? PauseWhenWatched : TimeSpan.Zero, cancellation);
        }
    }

    /// <summary>Ends a campaign for a model, and tests that.</summary>
    public async Task<DemoSummary> ConcludeAsync(string folder, string campaignFile)
    {
        var (status, payout, files, auditedEntries) = await EndAsync(folder);
        string modelFile = files.Model ?? throw new InvalidOperationException("The demo's campaign has no model.");
        return new DemoSummary(
            status.Currency,
            status.Budget,
            status.Spent,
            status.Arrivals,
            status.Purchases,
            clinic.ErrorOf(ModelFile.Load(modelFile)),
            clinic.GuessingError,
            clinic.AskingTotal,
            auditedEntries,
            new DemoFiles(campaignFile, modelFile, files.Records, payout, files.Journal)
        );
    }

    /// <summary>Ends a campaign for a share, and sets that beside the truth.</summary>
    public async Task<ShareDemoSummary> ConcludeShareAsync(string folder)
    {
        var (status, payout, files, auditedEntries) = await EndAsync(folder);
        var statistics = await campaign.StatisticsAsync();
        return new ShareDemoSummary(
            status.Currency,
            status.Budget,
            status.Spent,
            status.Arrivals,
            status.Purchases,
            statistics.Statistics[0],
            clinic.TrueShare,
            clinic.ShareAtAFlatPrice(status.Budget),
            auditedEntries,
            files,
            payout
        );
    }

    /// <summary>Pays out, saves the campaign's files in a folder, and audits the journal.</summary>
    private async Task<(CampaignStatus Status, string Payout, ExportedFiles Files, long AuditedEntries)> EndAsync(
        string folder
    )
    {
        var status = IsWatched ? await campaign.StatusAsync() : await campaign.ChangeAsync("close");
        string payout = await campaign.PayOutAsync(folder);
        var files = await campaign.ExportAsync(status, folder);
        var seals = files.Seals is { } path ? new InputFile(path) : null;
        return (status, payout, files, JournalAudit.Check(new InputFile(files.Journal), seals: seals).Journal.Entry);
    }

    /// <summary>The money may run out just before the last sellers come, who are then turned away.</summary>
    private async Task SellUnlessSpentAsync(SellerClient seller)
    {
        try
        {
            await seller.SellAsync();
        }
        catch (InputException)
        {
            var status = await campaign.StatusAsync();
            if (!status.BudgetIsSpent)
            {
                throw;
            }
        }
    }
}
