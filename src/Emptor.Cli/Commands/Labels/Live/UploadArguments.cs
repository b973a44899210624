using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Labels;
using Emptor.Files.Tables;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary>The ITEMS argument of a live campaign, and the options that say what goes with the items.</summary>
internal sealed class UploadArguments
{
    private readonly Option<string> _known = Single(
        "--known",
        "COL",
        "A column with the labels that you know, and blanks elsewhere. They check the workers."
    );
    private readonly Option<string> _images = ImageFolder();

    public TableArguments Table { get; } = new("ITEMS", "A table with the column 'item', and what workers are to see.");

    public void AddTo(Command command, bool typesAreFixed)
    {
        command.AddOptions(_known, _images);
        Table.AddFeaturesTo(command);
        Table.AddTo(command, typesAreFixed);
    }

    public ItemFile ItemsOf(ParseResult parsed, SourceTable table, IEnumerable<string> ignore, Action<Notice> notify) =>
        PoolTable.ItemsIn(table, parsed.GetValue(_known), ignore, notify);

    /// <summary>An upload whose items have all been checked.</summary>
    public ItemUpload Prepare(ParseResult parsed, ItemFile items, LabelSettings settings)
    {
        string folder = parsed.GetValue(_images) ?? Table.Folder(parsed);
        var upload = new ItemUpload(items, settings, name => ReadImage(name, folder));
        upload.Check();
        return upload;
    }

    /// <returns>The number of new items, and the number that the pool has now.</returns>
    public async Task<AddedItems> SendAsync(
        ParseResult parsed,
        ItemUpload upload,
        CampaignClient campaign,
        Terminal terminal
    )
    {
        var added = new AddedItems(Added: 0, Items: 0);
        List<Notice> notices = [];
        await terminal.WithProgressAsync("Uploading", async progress =>
            added = await upload.SendAsync(Table.Path(parsed), PostAsync, notices.Add, progress)
        );
        terminal.NotifyAll(notices);
        return added;

        async Task<AddedItems?> PostAsync(ItemList request, bool mayGiveUp) =>
            mayGiveUp
                ? await campaign.Api.PostUnlessRefusedAsync<AddedItems>(
                    campaign.Route("/items"),
                    request,
                    PoolItems.NameField
                )
                : await campaign.Api.PostAsync<AddedItems>(campaign.Route("/items"), request);
    }

    private static byte[] ReadImage(string name, string imageFolder)
    {
        // A table may come from someone else, and must not make workers see any picture on this computer.
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(imageFolder));
        string path = Path.GetFullPath(name, folder);
        if (!InputFile.IsInFolder(path, folder) || !File.Exists(path))
        {
            throw new InputException(
                $"There is no image {Phrase.Quote(name)} in {InputFile.Quote(imageFolder)}.",
                "Images"
            );
        }

        // One byte more than the limit is enough to refuse it.
        return InputFile.OnDisk(path).ReadStart((int)Math.Min(new FileInfo(path).Length, LabelLimits.ImageBytes + 1));
    }
}
