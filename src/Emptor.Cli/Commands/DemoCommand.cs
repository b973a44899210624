using System.CommandLine;
using Emptor.Campaigns;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Cli.Client;
using Emptor.Cli.Demo;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Output;
using Emptor.Server;
using Emptor.Server.Hosting;
using Emptor.Server.Operating;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor demo</c>.</summary>
internal sealed class DemoCommand : Command
{
    private const string DefaultFolder = "emptor-demo";

    /// <summary>A watched demo leaves this many offers for the person who watches.</summary>
    private const int SpareArrivals = 10;

    private readonly Terminal _terminal;
    private readonly Option<string> _out = Single(
        "--out",
        "DIR",
        $"Where to put the store and the files. [default: {DefaultFolder}]"
    );
    private readonly Option<string> _protocol = Single(
        "--protocol",
        "P",
        "direct, commit, sealed or broker. [default: direct]"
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
        this.AddOptions(_out, _protocol, _watch, _json);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var protocol = parsed.Choice<Protocol>(_protocol) ?? Protocol.Direct;
        string folder = parsed.GetValue(_out) ?? DefaultFolder;
        bool isWatched = parsed.GetValue(_watch);
        OutputFile.CreateFolder(folder);
        var campaignFile = new OutputFile(Path.Combine(folder, "campaign.json"));

        string key = Keys.New("operator");
        var serverOptions = new ServerOptions { Urls = [ServerOptions.AnyLocalPort], OperatorKey = key };
        using var store = new SqliteStore(Path.Combine(folder, "store"));
        await using var server = await EmptorServer.StartAsync(store, serverOptions);
        var address = server.Addresses[0];
        var api = new ApiClient(address, key, cancellation);

        var clinic = new Clinic();
        var settings = clinic.Campaign(protocol, isWatched ? SpareArrivals : 0);
        campaignFile.Write(Terminal.Format(Terminal.ToJson(settings)));
        var created = await api.PostAsync<CampaignStatus>("/v1/campaigns", settings);
        var campaign = new CampaignClient(api, created.Id);

        var invites = await campaign.InviteAsync(clinic.Patients.Select(patient => patient.Id));
        _terminal.Note(
            $"A clinic is buying records over HTTP from {Wording.Count(invites.Count)} synthetic patients, "
                + "of whom the ill ask for more."
        );
        if (isWatched)
        {
            var ownInvite = await campaign.InviteAsync(["you"]);
            _terminal.Error.WriteLine($"\nDashboard    {address}campaigns/{campaign.Id}\nIts key      {key}");
            _terminal.Error.WriteLine($"Try selling  {ownInvite[0].Url}\n");
        }

        var demo = new DemoCampaign(clinic, campaign, protocol, address, cancellation) { IsWatched = isWatched };
        await _terminal.WithProgressAsync("Buying", progress => demo.SellAllAsync(invites, progress));
        var summary = await demo.ConcludeAsync(folder, campaignFile.Path);
        _terminal.Show(parsed.GetValue(_json), summary, _ => summary.Write(_terminal.Output));

        if (isWatched)
        {
            await _terminal.Output.FlushAsync(CancellationToken.None);
            _terminal.Note("The campaign is still open, and the server is still up. Ctrl-C stops it.");
            await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
