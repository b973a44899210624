using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Commands.Campaign;
using Emptor.Files.Reading;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels add</c>.</summary>
internal sealed class AddItemsCommand : OneCampaignCommand
{
    private readonly UploadArguments _upload = new();

    public AddItemsCommand(Terminal terminal)
        : base(terminal, "add", "Add items to a campaign's pool. Those that it has are passed over.") =>
        _upload.AddTo(this, typesAreFixed: true);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var settings =
            await campaign.SettingsAsync() as LabelSettings
            ?? throw new InputException("This campaign buys records, and has no pool of items.");
        var reading = new StoredReading(settings.File.Reading ?? new Dictionary<string, string[]>());
        var input = new InputFile(_upload.Table.Path(parsed));
        var options = _upload.Table.Options(parsed);
        var table = settings.HasModel
            ? reading.Read(input, options, settings.Schema, Terminal.Notify).Source
            : _upload.Table.Read(parsed, Terminal.Notify);
        var items = _upload.ItemsOf(parsed, table, ignore: [], Terminal.Notify);

        var added = await _upload.Prepare(parsed, items, settings).SendAsync(campaign, Terminal);
        Show(parsed, added, $"Added {Phrase.Count(added.Added, "item")}. The pool has {Phrase.Count(added.Items)}.");
    }
}
