using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Labels;
using Emptor.Files.Tables;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Sends a request of items, and gives null if it may give up and one of their names is taken.</summary>
internal delegate Task<AddedItems?> SendItems(ItemList request, bool mayGiveUp);

/// <summary>Sends a table of items, and the images that it names, to a label campaign.</summary>
/// <param name="items">The table.</param>
/// <param name="settings">The campaign's settings.</param>
/// <param name="readImage">Gives the image that a cell names.</param>
internal sealed class ItemUpload(ItemFile items, LabelSettings settings, Func<string, byte[]> readImage)
{
    /// <summary>
    /// A request ends at this size. In JSON a character can take six bytes, and one more item must fit.
    /// </summary>
    private const int BytesInARequest = BodyLimit.LargeBytes / 4;

    private const int MostBytesOfACharacter = 6;
    private const int LongestStem = 100;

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

        _ = new PoolReader(items, answers: null).ToPool([.. settings.Schema.Target.Classes], features: null);
        foreach (var (row, entry) in Entries(prefix: "").Index())
        {
            At(row, () => CheckedItem.Of(entry, settings));
        }
    }

    /// <summary>
    /// Items without names are numbered from 1. If other items have those numbers, these get the file's name before
    /// theirs, and only those are added whose values the pool lacks. So a second file adds its items, and none twice.
    /// </summary>
    /// <param name="file">The table's path or name.</param>
    /// <param name="send">Sends some items. If it may give up, it gives null where another item has one's name.</param>
    /// <param name="notify">Takes what the user should know of.</param>
    /// <param name="progress">Told the share that has been sent.</param>
    /// <returns>The number of new items, and the number that the pool has now.</returns>
    public async Task<AddedItems> SendAsync(
        string file,
        SendItems send,
        Action<Notice> notify,
        IProgress<double>? progress = null
    )
    {
        string stem = string.Concat(
            Path.GetFileNameWithoutExtension(file).Where(char.IsLetterOrDigit).Take(LongestStem)
        );
        for (int attempt = 0; ; attempt++)
        {
            string prefix = attempt switch
            {
                0 => "",
                1 => $"{stem}-".TrimStart('-'),
                _ => $"{stem}-{Phrase.Number(attempt)}-".TrimStart('-'),
            };
            if (await TrySendAsync(prefix, send, progress) is { } total)
            {
                if (prefix != "")
                {
                    notify(NoticeOfNames(prefix, passedOver: items.Table.RowCount - total.Added));
                }

                return total;
            }
        }
    }

    private static Notice NoticeOfNames(string prefix, int passedOver) =>
        new(
            $"The items have no column 'item', so each is named by its row, as in {Phrase.Quote(prefix + 1)}."
                + (
                    passedOver > 0
                        ? $" Passed over {Phrase.Count(passedOver, "row")} that the pool has, with any known labels."
                        : ""
                )
        );

    private static long SizeOf(ItemEntry entry)
    {
        long characters =
            entry.Item.Length + (entry.Record?.Sum(cell => cell.Key.Length + (cell.Value?.Length ?? 0)) ?? 0);
        return (MostBytesOfACharacter * characters) + (entry.Image?.Length ?? 0);
    }

    private async Task<AddedItems?> TrySendAsync(string prefix, SendItems send, IProgress<double>? progress)
    {
        var total = new AddedItems(Added: 0, Items: 0);
        double sent = 0;
        foreach (var request in Requests(prefix))
        {
            if (await send(request, mayGiveUp: !items.HasNames && sent == 0) is not { } answer)
            {
                return null;
            }

            total = answer with { Added = total.Added + answer.Added };
            sent += request.Items.Length;
            progress?.Report(sent / items.Table.RowCount);
        }

        return total;
    }

    private IEnumerable<ItemList> Requests(string prefix)
    {
        bool? skipCopies = prefix == "" ? null : true;
        List<ItemEntry> entries = [];
        long size = 0;
        foreach (var entry in Entries(prefix))
        {
            if (entries.Count == LabelLimits.ItemsAtOnce || size > BytesInARequest)
            {
                yield return new ItemList([.. entries], skipCopies);
                (entries, size) = ([], 0);
            }

            entries.Add(entry);
            size += SizeOf(entry);
        }

        yield return new ItemList([.. entries], skipCopies);
    }

    private IEnumerable<ItemEntry> Entries(string prefix)
    {
        var table = items.Table;
        var shown = settings.Pool.Show.ToDictionary(name => name, name => table.Find(name, setting: null));
        foreach (var (row, known) in items.KnownLabels(settings.Schema.Target.Classes).Index())
        {
            var record = table.ToRecord(settings.Schema, row, hasLabel: false);
            foreach (var (name, column) in shown)
            {
                record.TryAdd(name, column.Text(row));
            }

            byte[]? image = _images?.Text(row) is { Length: > 0 } file ? At(row, () => readImage(file)) : null;
            yield return new ItemEntry(prefix + items.NameOf(row), record, known, image);
        }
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
