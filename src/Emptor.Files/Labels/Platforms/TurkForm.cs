using System.Text.Json;
using Emptor.Files.Formats;

namespace Emptor.Files.Labels;

/// <summary>Finds the questions among the columns that a form on Mechanical Turk gives.</summary>
internal static class TurkForm
{
    private const string Prefix = "Answer.";

    /// <summary>
    /// A radio button has a column of true and false, such as Answer.animal.cat. Those are put together.
    /// </summary>
    public static AnswerField[] QuestionsIn(AnswerField[] columns, int rows)
    {
        AnswerField[] fields =
        [
            .. columns.SelectMany(column => column.IsCalled("taskAnswers") ? Unpack(column, rows) : [column]),
        ];
        var buttons = fields.Where(field => IsButton(field, rows)).Select(Button.Of).ToList();
        var groups = buttons.GroupBy(button => button.Question).Where(group => group.Count() > 1).ToList();

        // Buttons without a name in common are one question only if nobody has pressed two.
        groups.RemoveAll(group =>
            group.Key == Prefix + "*" && Enumerable.Range(0, rows).Any(row => Pressed(group, row).Count() > 1)
        );
        var grouped = groups.SelectMany(group => group.Select(button => button.Field));
        return
        [
            .. fields.Except(grouped),
            .. groups.Select(group => new AnswerField(group.Key, row =>
                string.Join(MechanicalTurk.Separator, Pressed(group, row))
            )),
        ];
    }

    private static IEnumerable<string> Pressed(IEnumerable<Button> buttons, int row) =>
        buttons.Where(button => bool.TryParse(button.Field.Text(row), out bool isOn) && isOn).Select(one => one.Class);

    private static bool IsButton(AnswerField field, int rows) =>
        field.Cells(rows).Texts.Except(["", "{}"]).ToList() is [_, ..] texts
        && texts.TrueForAll(text => bool.TryParse(text, out _));

    /// <summary>Some forms give all their answers in one cell, as a list of one JSON object.</summary>
    private static IEnumerable<AnswerField> Unpack(AnswerField packed, int rows)
    {
        OrderedDictionary<string, Dictionary<int, string>> fields = [];
        for (int row = 0; row < rows; row++)
        {
            try
            {
                using var form = JsonDocument.Parse(packed.Text(row) is "" ? "[]" : packed.Text(row));
                foreach (var entry in form.RootElement.Entries().Where(one => one.ValueKind == JsonValueKind.Object))
                {
                    JsonFile.Flatten(entry, Prefix, Keep);
                }
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                throw new InputException(
                    $"In row {Phrase.Count(row + 1)}, {Phrase.Quote(packed.Name)} is not valid JSON."
                );
            }

            void Keep(string name, JsonElement value)
            {
                fields.TryAdd(name, []);
                fields[name][row] = value.Text();
            }
        }

        return fields.Select(field => new AnswerField(field.Key, row => field.Value.GetValueOrDefault(row, "")));
    }

    private sealed record Button(AnswerField Field, string Question, string Class)
    {
        /// <summary>A button without a value of its own has "on", and one without a group repeats its name.</summary>
        public static Button Of(AnswerField field)
        {
            string[] parts = field.ShortName.Split('.');
            bool endsInFiller = parts is [_, .., "on"] || (parts is [var name, var value] && name == value);
            parts = endsInFiller ? parts[..^1] : parts;
            return new Button(field, Prefix + (parts.Length > 1 ? string.Join('.', parts[..^1]) : "*"), parts[^1]);
        }
    }
}
