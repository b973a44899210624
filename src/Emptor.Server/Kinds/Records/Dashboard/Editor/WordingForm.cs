using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Reads what sellers read from the posted editor. A column's fields end in the number of its cell.</summary>
internal static class WordingForm
{
    public static RecordCampaignFile WithWording(this RecordCampaignFile file, Form form)
    {
        Dictionary<string, string> questions = [];
        Dictionary<string, FormEntry> entries = [];
        foreach (var (cell, (column, choices)) in file.ChoicesByColumn().Index())
        {
            questions[column] = form.Text($"question{cell}") ?? ColumnName.InWords(column);
            bool isUsuallyOptional = file.Features.ElementAtOrDefault(cell) is { FlagsMissing: true, Choices: null };
            if (ReadEntry(form, cell, choices, isUsuallyOptional) is var entry && !entry.IsEmpty())
            {
                entries[column] = entry;
            }
        }

        return file with
        {
            Name = form.Text("name") ?? "",
            Buyer = form.Text("buyer") ?? "",
            Purpose = form.Text("purpose") ?? "",
            Consent = form.Text("consent") ?? "",
            Contact = form.Text("contact"),
            Locale = form.Text("locale"),
            CompletionUrl = form.Text("completionUrl"),
            Questions = questions,
            Form = entries.Count > 0 ? entries : null,
            Words = Texts(PageWords.English.Keys.Select(key => (key, form.Text($"words.{key}")))),
            Attention = file
                .Attention?.Select((entry, index) => entry with { Question = form.Text($"attention{index}") ?? "" })
                .ToArray(),
        };
    }

    private static FormEntry ReadEntry(Form form, int cell, string[] choices, bool isUsuallyOptional)
    {
        bool isOptional = form.Has($"optional{cell}");
        var byPlace = choices.Index().OrderBy(choice => form.Number($"place{cell}-{choice.Index}") ?? decimal.MaxValue);
        string[] order = [.. byPlace.Select(choice => choice.Item)];
        var labels = choices.Select((choice, index) => (choice, form.Text($"label{cell}-{index}")));
        return new FormEntry
        {
            Help = form.Text($"help{cell}"),
            Unit = form.Text($"unit{cell}"),
            Step = form.Text($"step{cell}"),
            Optional = isOptional == isUsuallyOptional ? null : isOptional,
            Order = order.SequenceEqual(choices) ? null : order,
            Labels = Texts(labels),
        };
    }

    /// <summary>The texts that were filled in, or null if none was.</summary>
    private static Dictionary<string, string>? Texts(IEnumerable<(string Key, string? Text)> fields)
    {
        Dictionary<string, string> texts = [];
        foreach (var (key, text) in fields)
        {
            if (text is not null)
            {
                texts[key] = text;
            }
        }

        return texts.Count > 0 ? texts : null;
    }
}
