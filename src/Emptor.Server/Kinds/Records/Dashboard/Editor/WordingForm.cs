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
            questions[column] = file.ContinuesQuestion(cell)
                ? questions[file.Features[cell - 1].Column]
                : form.Text($"question{cell}") ?? ColumnName.InWords(column);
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

    /// <summary>Whether a cell is one more tick box of the question before it.</summary>
    public static bool ContinuesQuestion(this RecordCampaignFile file, int cell) =>
        file.Features.ElementAtOrDefault(cell) is { Choices: not null } box
        && file.Features.ElementAtOrDefault(cell - 1) is { Choices: not null } last
        && file.Questions.GetValueOrDefault(box.Column) is { } question
        && question == file.Questions.GetValueOrDefault(last.Column);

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
