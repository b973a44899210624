using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Input;
using Emptor.Files.Labels;
using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Reads a table of items for a label campaign. The tool and the dashboard both use it.</summary>
internal static class PoolTable
{
    /// <summary>A table with more columns than this is for a model, and nobody would read it.</summary>
    private const int MostShownUnasked = 30;

    /// <summary>The items, without any column that seems to hold their labels.</summary>
    /// <param name="table">The table.</param>
    /// <param name="known">The column of the labels that are known, if there is one.</param>
    /// <param name="ignore">The columns that are neither shown nor features.</param>
    /// <param name="notify">Takes what the user should know of.</param>
    public static ItemFile ItemsIn(SourceTable table, string? known, IEnumerable<string> ignore, Action<Notice> notify)
    {
        var hidden = ItemFile.LabelColumnsIn(table).ToList();
        var items = new ItemFile(table, gold: null, ignore.Concat(hidden.Select(column => column.Name)), known);
        foreach (var column in hidden.Where(column => column != items.Known))
        {
            notify(
                new Notice(
                    $"Left out {Phrase.Quote(column.Name)}, which seems to hold labels.",
                    known is null ? "Known" : null
                )
            );
        }

        return items;
    }

    /// <summary>The file of a campaign for these items. It has no budget or price yet.</summary>
    /// <param name="items">The items.</param>
    /// <param name="classes">The classes, or none for those of the table's own labels.</param>
    /// <param name="show">The columns that workers see, or none for all.</param>
    /// <param name="question">What they are asked, or null for the usual question.</param>
    /// <param name="notify">Takes what the user should know of.</param>
    public static LabelCampaignFile FileFor(
        ItemFile items,
        string[] classes,
        IReadOnlyList<string> show,
        string? question,
        Action<Notice> notify
    )
    {
        var labels = items.Known is null ? items.GoldLabels(classes: []) : items.KnownLabels(classes: []);
        classes = classes is [] ? ClassNames.In(labels, answers: [], notify) : classes;
        var pool = new PoolReader(items, answers: null).ToPool(classes, items.FeatureTable(notify));
        string? images = items.Images?.Name;
        string[] shown = [.. items.Shown(show).Select(column => column.Name).Where(name => name != images)];
        if (show.Count == 0 && shown.Length > MostShownUnasked)
        {
            throw new InputException(
                $"The items have {Phrase.Count(shown.Length)} columns. Say which workers should see.",
                "Show"
            );
        }

        return LabelCampaignFile.ForPool(pool, Money.Zero, Money.Zero, question) with
        {
            Pool = new PoolEntry { Show = shown, ImageColumn = images },
        };
    }

    /// <summary>Reads a further table as the campaign's first one was read.</summary>
    public static SourceTable ReadMore(
        InputFile input,
        ReadOptions options,
        LabelSettings settings,
        Action<Notice> notify
    )
    {
        if (settings.HasModel)
        {
            var reading = new StoredReading(settings.File.Reading ?? new Dictionary<string, string[]>());
            return reading.Read(input, options, settings.Schema, notify).Source;
        }

        var table = TableReader.Read(input, options);
        table.Notices.ForEach(notify);
        return table;
    }
}
