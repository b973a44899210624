using Emptor.Cli.Demo;
using Emptor.Files.Output;
using Emptor.Server.Kinds.Labels;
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
        $"Where to put the store and the files. [default: {DefaultFolder}, or its folder labels or share]"
    );
    private readonly Option<string> _protocol = Single(
        "--protocol",
        "P",
        "direct, commit, sealed or broker. [default: direct]"
    );
    private readonly Option<bool> _labels = Flag("--labels", "Buy labels for a pool of items, and no records.");
    private readonly Option<bool> _share = Flag("--share", "Buy a number from the sellers, and no model.");

    private readonly Option<bool> _watch = Flag(
        "--watch",
        "Run slowly enough to follow on the dashboard, and keep the server up until Ctrl-C."
    );
    private readonly Option<bool> _json = Json();

    public DemoCommand(Terminal terminal)
        : base("demo", "Run a whole campaign on a local server, with simulated sellers or workers.")
    {
        _terminal = terminal;
        this.AddOptions(_out, _labels, _share, _protocol, _watch, _json);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var protocol = parsed.Choice<Protocol>(_protocol);
        if (protocol is not null && parsed.GetValue(_labels))
        {
            throw new InputException("A protocol is for selling records, so give either --protocol or --labels.");
        }

        if (parsed.GetValue(_share) && parsed.GetValue(_labels))
        {
            throw new InputException("Those are two demos, so give either --share or --labels.");
        }

        string folder = FolderOf(parsed);
        OutputFile.CreateFolder(folder);
        var campaignFile = new OutputFile(Path.Combine(folder, "campaign.json"));

        string key = Keys.New("operator");
        var serverOptions = new ServerOptions { Urls = [ServerOptions.AnyLocalPort], OperatorKey = key };
        using var store = new SqliteStore(Path.Combine(folder, "store"));
        await using var running = await EmptorServer.StartAsync(store, serverOptions);
        var local = new DemoServer(
            running.Addresses[0],
            key,
            folder,
            campaignFile,
            parsed.GetValue(_watch),
            cancellation
        );
        await (
            parsed.GetValue(_labels)
                ? BuyLabelsAsync(parsed, local)
                : BuyRecordsAsync(parsed, local, protocol ?? Protocol.Direct)
        );
        if (local.IsWatched)
        {
            await _terminal.Output.FlushAsync(CancellationToken.None);
            _terminal.Note("The campaign is still open, and the server is still up. Ctrl-C stops it.");
            await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>The demos all write a model, a journal and a campaign file, so they cannot share a folder.</summary>
    private string FolderOf(ParseResult parsed)
    {
        bool buysLabels = parsed.GetValue(_labels);
        string ownFolder =
            buysLabels ? "labels"
            : parsed.GetValue(_share) ? "share"
            : "";
        string folder = parsed.GetValue(_out) ?? Path.Combine(DefaultFolder, ownFolder);
        var (own, other) = buysLabels ? ("labels.csv", "records.csv") : ("records.csv", "labels.csv");
        if (File.Exists(Path.Combine(folder, other)) && !File.Exists(Path.Combine(folder, own)))
        {
            throw new InputException(
                $"{Phrase.Quote(folder)} has the other demo's {other}, whose model and journal would be overwritten. "
                    + "Choose another folder with --out."
            );
        }

        return folder;
    }

    private async Task BuyRecordsAsync(ParseResult parsed, DemoServer server, Protocol protocol)
    {
        var clinic = new Clinic();
        bool buysShare = parsed.GetValue(_share);
        int spare = server.IsWatched ? SpareArrivals : 0;
        var campaign = await server.CreateAsync(
            buysShare ? clinic.CampaignForShare(protocol, spare) : clinic.Campaign(protocol, spare)
        );
        var invites = await campaign.InviteAsync(clinic.Patients.Select(patient => patient.Id));
        _terminal.Note(
            $"A clinic is buying records over HTTP from {Phrase.Count(invites.Count)} synthetic patients, "
                + "of whom the ill ask for more."
        );
        await ShowLinksAsync(server, campaign, "Try selling ");

        var demo = new DemoCampaign(clinic, campaign, protocol, server.Address, server.Cancellation)
        {
            IsWatched = server.IsWatched,
        };
        await _terminal.WithProgressAsync("Buying", progress => demo.SellAllAsync(invites, progress));
        if (buysShare)
        {
            var ofShare = await demo.ConcludeShareAsync(server.Folder);
            _terminal.Show(parsed.GetValue(_json), ofShare, _ => ofShare.Write(_terminal.Output));
            return;
        }

        var summary = await demo.ConcludeAsync(server.Folder, server.CampaignFile.Path);
        _terminal.Show(parsed.GetValue(_json), summary, _ => summary.Write(_terminal.Output));
    }

    private async Task BuyLabelsAsync(ParseResult parsed, DemoServer server)
    {
        var reviews = new Reviews();
        var campaign = await server.CreateAsync(reviews.Campaign());
        var pool = await campaign.Api.PostAsync<AddedItems>(campaign.Route("/items"), new ItemList([.. reviews.Items]));
        var invites = await campaign.InviteAsync(Reviews.Diligence.Select((_, worker) => $"synthetic-{worker + 1}"));
        _terminal.Note(
            $"A shop is buying labels over HTTP for {Phrase.Count(pool.Items)} synthetic reviews, "
                + $"from {invites.Count} synthetic workers, of whom two only guess."
        );
        await ShowLinksAsync(server, campaign, "Try it      ");

        var demo = new LabelDemo(reviews, campaign, server.Address, server.Cancellation)
        {
            IsWatched = server.IsWatched,
        };
        await demo.WorkAsync(invites);
        var summary = await demo.ConcludeAsync(server.Folder);
        _terminal.Show(parsed.GetValue(_json), summary, _ => summary.Write(_terminal.Output));
    }

    private async Task ShowLinksAsync(DemoServer server, CampaignClient campaign, string invitation)
    {
        if (server.IsWatched)
        {
            var ownInvite = await campaign.InviteAsync(["you"]);
            _terminal.Error.WriteLine(
                $"\nDashboard    {server.Address}campaigns/{campaign.Id}\nIts key      {server.Key}"
            );
            _terminal.Error.WriteLine($"{invitation} {ownInvite[0].Url}\n");
        }
    }

    /// <summary>The server and the folder that a demo runs in.</summary>
    private sealed record DemoServer(
        Uri Address,
        string Key,
        string Folder,
        OutputFile CampaignFile,
        bool IsWatched,
        CancellationToken Cancellation
    )
    {
        public async Task<CampaignClient> CreateAsync(CampaignFile file)
        {
            CampaignFile.Write(Terminal.Format(Terminal.ToJson(file)));
            var api = new ApiClient(Address, Key, Cancellation);
            return new CampaignClient(api, (await api.PostAsync<CampaignStatus>("/v1/campaigns", file)).Id);
        }
    }
}
