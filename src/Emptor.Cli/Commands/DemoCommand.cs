using System.CommandLine;
using Emptor.Campaigns;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Cli.Client;
using Emptor.Cli.Demo;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files;
using Emptor.Files.Input;
using Emptor.Files.Output;
using Emptor.Files.Tables;
using Emptor.Server;
using Emptor.Server.Hosting;
using Emptor.Server.Operating;
using Emptor.Server.Payouts;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor demo</c>.</summary>
internal sealed class DemoCommand : Command
{
    private const string DefaultFolder = "emptor-demo";
    private const int SellersAtOnce = 8;
    private static readonly TimeSpan WatchingPause = TimeSpan.FromMilliseconds(60);

    private readonly Terminal _terminal;
    private readonly Option<string> _out = Single(
        "--out",
        "DIR",
        $"Where to put the store and the files. [default: {DefaultFolder}]"
    );
    private readonly Option<string> _protocol = Single(
        "--protocol",
        "P",
        "direct, commit or broker. [default: direct]"
    );
    private readonly Option<bool> _watch = Flag(
        "--watch",
        "Run slowly enough to follow on the dashboard, and keep the server up until Ctrl-C."
    );
    private readonly Option<bool> _json = Json();

    public DemoCommand(Terminal terminal)
        : base("demo", "Run a whole campaign on a local server, with simulated sellers.")
    {
        _terminal = terminal;
        Array.ForEach<Option>([_out, _protocol, _watch, _json], Add);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (clinic, protocol) = (new Clinic(), parsed.Choice<Protocol>(_protocol) ?? Protocol.Direct);
        var (folder, key, watch) = (
            parsed.GetValue(_out) ?? DefaultFolder,
            Keys.New("operator"),
            parsed.GetValue(_watch)
        );
        OutputFile.CreateFolder(folder);
        var campaignFile = new OutputFile(Path.Combine(folder, "campaign.json"));
        using var store = new SqliteStore(Path.Combine(folder, "store"));
        await using var server = await EmptorServer.StartAsync(
            store,
            new ServerOptions { Urls = [ServerOptions.AnyLocalPort], OperatorKey = key }
        );

        var (api, file) = (
            new ApiClient(server.Addresses[0], key, cancellation),
            clinic.Campaign(protocol, spareArrivals: watch ? 10 : 0)
        );
        campaignFile.Write(Terminal.Format(Terminal.ToJson(file)));
        var campaign = new CampaignClient(api, (await api.PostAsync<CampaignStatus>("/v1/campaigns", file)).Id);
        var invites = await campaign.InviteAsync(clinic.Patients.Select(patient => patient.Id));
        _terminal.Notify(
            new Notice(
                $"A clinic is buying records over HTTP from {Wording.Count(invites.Count)} synthetic patients, of whom the ill ask for more."
            )
        );
        if (watch)
        {
            _terminal.Error.WriteLine(
                $"\nDashboard    {server.Addresses[0]}campaigns/{campaign.Id}\nIts key      {key}"
            );
            _terminal.Error.WriteLine($"Try selling  {(await campaign.InviteAsync(["you"]))[0].Url}\n");
        }

        var pace = new ParallelOptions
        {
            MaxDegreeOfParallelism = watch ? 1 : SellersAtOnce,
            CancellationToken = cancellation,
        };
        await _terminal.WithProgressAsync("Buying", progress =>
            Parallel.ForAsync(0, invites.Count, pace, async (i, _) =>
            {
                var patient = clinic.Patients[i];
                await new SellerClient(
                    new ApiClient(server.Addresses[0], invites[i].Token, cancellation),
                    protocol,
                    patient.Record,
                    patient.Cost
                ).SellAsync();
                progress?.Report((i + 1.0) / invites.Count);
                await Task.Delay(watch ? WatchingPause : TimeSpan.Zero, cancellation);
            })
        );

        _terminal.Show(
            parsed.GetValue(_json),
            await ConcludeAsync(campaign, clinic, folder, campaignFile.Path, closes: !watch),
            outcome => outcome.Write(_terminal.Output)
        );
        if (watch)
        {
            await _terminal.Output.FlushAsync(CancellationToken.None);
            _terminal.Notify(new Notice("The campaign is still open, and the server is still up. Ctrl-C stops it."));
            await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static async Task<DemoSummary> ConcludeAsync(
        CampaignClient campaign,
        Clinic clinic,
        string folder,
        string campaignFile,
        bool closes
    )
    {
        var status = await (
            closes ? campaign.Api.PostAsync<CampaignStatus>(campaign.Route("/close")) : campaign.StatusAsync()
        );
        var payout = await campaign.Api.PostAsync<PayoutDocument>(campaign.Route("/payouts"));
        var payments = await campaign.SavePayoutAsync(payout, PayoutFormat.Csv, folder);
        var files = await campaign.ExportAsync(folder);
        return new DemoSummary(
            status.Currency,
            status.Budget,
            status.Spent,
            status.Arrivals,
            status.Purchases,
            clinic.ErrorOf(ModelFile.Load(files.Model)),
            clinic.GuessingError,
            clinic.AskingTotal,
            AuditCommand.Check(new InputFile(files.Journal)).Journal.Entry,
            new(campaignFile, files.Model, files.Records, payments[0], files.Journal)
        );
    }
}
