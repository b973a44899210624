using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Tables;

namespace Emptor.Server.Kinds.Labels;

/// <summary>The items of a form that has the <see cref="ItemFields" />.</summary>
internal static class PostedItems
{
    public static InputFile FileIn(Form form) =>
        form.File("items") ?? throw new InputException("Choose a table of items.", "items");

    /// <summary>An upload whose items have all been checked.</summary>
    public static ItemUpload Prepare(Form form, ItemFile items, LabelSettings settings)
    {
        var images = form.Files("images");
        Dictionary<string, string> cellOfImage = [];
        var upload = new ItemUpload(items, settings, ImageOf);
        upload.Check();
        return upload;

        // A browser sends a file's name without its folder.
        byte[] ImageOf(string cell)
        {
            string name = cell[(cell.LastIndexOfAny(['/', '\\']) + 1)..];
            if (!cellOfImage.TryAdd(name, cell) && cellOfImage[name] != cell)
            {
                throw new InputException(
                    $"Images in two folders are called {Phrase.Quote(name)}. "
                        + "'emptor labels create' can tell them apart.",
                    "images"
                );
            }

            return images.GetValueOrDefault(name)
                ?? throw new InputException(
                    $"The image {Phrase.Quote(name)} is not among the files that you chose.",
                    "images"
                );
        }
    }

    public static Task<AddedItems> SendAsync(
        ItemUpload upload,
        Form form,
        CampaignRegistry registry,
        string id,
        LabelSettings settings,
        Action<Notice> notify
    )
    {
        return upload.SendAsync(FileIn(form).Path, SendAsync, notify);

        async Task<AddedItems?> SendAsync(ItemList request, bool mayGiveUp)
        {
            try
            {
                return await PoolRequests.AddItemsAsync(registry, id, settings, request);
            }
            catch (InputException error) when (mayGiveUp && error.Setting == PoolItems.NameField)
            {
                return null;
            }
        }
    }
}
