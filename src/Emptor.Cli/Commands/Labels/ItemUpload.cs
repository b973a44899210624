using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Labels;
using Emptor.Files.Tables;
using Emptor.Server.Kinds.Labels;

namespace Emptor.Cli.Commands.Labels;

/// <summary>Sends a table of items, and the images that it names, to a label campaign.</summary>
/// <param name="items">The table.</param>
/// <param name="imageFolder">Where the names of the images start from.</param>
/// <param name="sendsKnown">Whether the true labels are sent, to check workers with.</param>
internal sealed class ItemUpload(ItemFile items, LabelSettings settings, string imageFolder, bool sendsKnown)
{
    /// <summary>
    /// A request ends at this size. In JSON a character can take six bytes, and one more item must fit.
    /// </summary>
    private const int BytesInARequest = BodyLimit.LargeBytes / 4;

    private const int MostBytesOfACharacter = 6;

    private readonly SourceColumn? _images = settings.Pool.ImageColumn is { } column
        ? items.Table.Find(column, setting: null)
        : null;

    /// <summary>Reads every item, so that a fault shows before anything is sent.</summary>
    public void Check()
    {
        if (items.Table.RowCount > LabelLimits.Items)
        {
            throw new InputException($"A campaign's pool may have {Phrase.Count(LabelLimits.Items)} items.");
        }

        _ = items.WithoutFeatures([.. settings.Schema.Target.Classes]);
        foreach (var (row, entry) in Entries().Index())
        {
            At(row, () => CheckedItem.Of(entry, settings));
        }
    }

    /// <returns>The number of new items, and the number that the pool has now.</returns>
    public async Task<AddedItems> SendAsync(CampaignClient campaign, Terminal terminal)
    {
        var total = new AddedItems(Added: 0, Items: 0);
        await terminal.WithProgressAsync("Uploading", async progress =>
        {
            double sent = 0;
            foreach (var request in Requests())
            {
                var answer = await campaign.Api.PostAsync<AddedItems>(campaign.Route("/items"), request);
                total = answer with { Added = total.Added + answer.Added };
                sent += request.Items.Length;
                progress?.Report(sent / items.Table.RowCount);
            }
        });
        return total;
    }

    private static long SizeOf(ItemEntry entry)
    {
        long characters =
            entry.Item.Length + (entry.Record?.Sum(cell => cell.Key.Length + (cell.Value?.Length ?? 0)) ?? 0);
        return (MostBytesOfACharacter * characters) + (entry.Image?.Length ?? 0);
    }

    private IEnumerable<ItemList> Requests()
    {
        List<ItemEntry> entries = [];
        long size = 0;
        foreach (var entry in Entries())
        {
            if (entries.Count == LabelLimits.ItemsAtOnce || size > BytesInARequest)
            {
                yield return new ItemList([.. entries]);
                (entries, size) = ([], 0);
            }

            entries.Add(entry);
            size += SizeOf(entry);
        }

        yield return new ItemList([.. entries]);
    }

    private IEnumerable<ItemEntry> Entries()
    {
        var table = items.Table;
        var shown = settings.Pool.Show.ToDictionary(name => name, name => table.Find(name, setting: null));
        foreach (var (row, known) in items.GoldLabels(settings.Schema.Target.Classes).Index())
        {
            var record = table.ToRecord(settings.Schema, row, hasLabel: false);
            foreach (var (name, column) in shown)
            {
                record.TryAdd(name, column.Text(row));
            }

            yield return new ItemEntry(
                items.NameOf(row),
                record,
                sendsKnown ? known : null,
                At(row, () => ImageOf(row))
            );
        }
    }

    private byte[]? ImageOf(int row)
    {
        if (_images?.Text(row) is not { Length: > 0 } name)
        {
            return null;
        }

        // A table may come from someone else, and must not make workers see any picture on this computer.
        string folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(imageFolder));
        string path = Path.GetFullPath(name, folder);
        if (Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar) is ["..", ..] || !File.Exists(path))
        {
            throw new InputException(
                $"There is no image {Phrase.Quote(name)} in {InputFile.Quote(imageFolder)}.",
                "Images"
            );
        }

        // One byte more than the limit is enough to refuse it.
        return InputFile.OnDisk(path).ReadStart((int)Math.Min(new FileInfo(path).Length, LabelLimits.ImageBytes + 1));
    }

    private T At<T>(int row, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"In {items.Table.Locate(row)}: {error.Message}", error.Setting);
        }
    }
}
