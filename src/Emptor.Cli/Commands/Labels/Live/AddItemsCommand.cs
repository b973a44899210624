using Emptor.Cli.Commands.Campaign;
using Emptor.Server.Kinds.Labels;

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
        var settings = await campaign.LabelSettingsAsync();
        var input = new InputFile(_upload.Table.Path(parsed));
        var table = PoolTable.ReadMore(input, _upload.Table.Options(parsed), settings, Terminal.Notify);
        var items = _upload.ItemsOf(parsed, table, ignore: [], Terminal.Notify);
        var added = await _upload.SendAsync(parsed, _upload.Prepare(parsed, items, settings), campaign, Terminal);
        Show(parsed, added, added.Describe());
    }
}
