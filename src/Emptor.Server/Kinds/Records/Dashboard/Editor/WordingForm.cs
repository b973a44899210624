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

        return file.WithIntroduction(form) with
        {
            Questions = questions,
            Form = entries.Count > 0 ? entries : null,

            Attention = file
                .Attention?.Select((entry, index) => entry with { Question = form.Text($"attention{index}") ?? "" })
                .ToArray(),
        };
    }

    private static FormEntry ReadEntry(Form form, int cell, string[] choices, bool isUsuallyOptional)
    {
        bool isOptional = form.Has($"optional{cell}");
        var entry = new FormEntry
        {
            Help = form.Text($"help{cell}"),
            Unit = form.Text($"unit{cell}"),
            Step = form.Text($"step{cell}"),
            Optional = isOptional == isUsuallyOptional ? null : isOptional,
        };
        return entry.WithChoices(form, cell, choices);
    }
}
