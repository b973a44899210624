namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>An item that fits its campaign, with only the columns that the campaign uses.</summary>
/// <param name="Name">The buyer's name for it.</param>
/// <param name="Record">Its values by column, as JSON.</param>
/// <param name="Known">Its class, if that is known.</param>
/// <param name="Image">Its image, if it has one.</param>
internal sealed record CheckedItem(string Name, string Record, int? Known, byte[]? Image)
{
    public string? ImageHash { get; } = Image is null ? null : Sha256.Hex(Image);

    /// <exception cref="InputException">The item does not fit. The message does not say which item it is.</exception>
    public static CheckedItem Of(ItemEntry entry, LabelSettings settings)
    {
        if (!CampaignTexts.IsText(entry.Item, CampaignLimits.ParticipantLength) || entry.Item.Any(char.IsControl))
        {
            throw new InputException(
                $"Its name must be one line of 1 to {CampaignLimits.ParticipantLength} characters."
            );
        }

        var record = UsedValues(entry.Record ?? [], settings);
        CheckImage(entry.Image);
        if (entry.Image is null && settings.Pool.Show.All(column => record[column] is null))
        {
            throw new InputException("It has nothing for a worker to see.");
        }

        return new CheckedItem(
            entry.Item.Trim(),
            CampaignJson.Write(record),
            ClassOf(entry.Known, settings),
            entry.Image
        );
    }

    private static Dictionary<string, string?> UsedValues(Dictionary<string, string?> given, LabelSettings settings)
    {
        Dictionary<string, string?> record = [];
        foreach (string column in settings.Columns)
        {
            if (!given.TryGetValue(column, out string? value))
            {
                throw new InputException($"Its record lacks the column {Phrase.Quote(column)}.");
            }

            if (value?.Length > CampaignLimits.FreeTextLength)
            {
                string limit = Phrase.Count(CampaignLimits.FreeTextLength);
                throw new InputException($"Its {Phrase.Quote(column)} has more than {limit} characters.");
            }

            record[column] = string.IsNullOrWhiteSpace(value) ? null : value;
        }

        // It throws if a value is not of its feature's kind.
        _ = settings.FeaturesOf(record);
        return record;
    }

    private static void CheckImage(byte[]? image)
    {
        if (image is not null && (image.Length > LabelLimits.ImageBytes || ItemEntry.MediaTypeOf(image) is null))
        {
            throw new InputException(
                $"Its image must be a PNG, JPEG, GIF or WebP file of up to {LabelLimits.ImageBytes >> 20} MB."
            );
        }
    }

    private static int? ClassOf(string? known, LabelSettings settings) =>
        string.IsNullOrWhiteSpace(known) ? null : settings.RequireClass(known, "known");
}
