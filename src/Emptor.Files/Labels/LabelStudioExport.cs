using System.Text.Json;
using Emptor.Labels;

namespace Emptor.Files.Labels;

/// <summary>Reads the annotations in Label Studio's JSON export, which is a list of tasks.</summary>
internal sealed class LabelStudioExport(InputFile input)
{
    /// <summary>A task's annotations come within so many bytes of the file's start.</summary>
    private const int SampleBytes = 1 << 20;

    private readonly List<(Answer Answer, string Task)> _answers = [];
    private readonly HashSet<(string Item, string Worker)> _answered = [];
    private int _skipped;
    private int _repeated;

    /// <returns>Null if the file is no such export.</returns>
    public static AnswerFile? TryRead(InputFile input, Action<Notice> notify)
    {
        var start = WithoutMark(input.ReadStart(SampleBytes)).Span.TrimStart(" \t\r\n"u8);
        bool isExport = start is [(byte)'[', ..] && start.IndexOf("\"annotations\""u8) >= 0;
        return isExport ? new LabelStudioExport(input).Read(notify) : null;
    }

    private static ReadOnlyMemory<byte> WithoutMark(ReadOnlyMemory<byte> bytes) =>
        bytes.Span is [0xEF, 0xBB, 0xBF, ..] ? bytes[3..] : bytes;

    private static JsonElement? Part(JsonElement? element, string name) =>
        element is { ValueKind: JsonValueKind.Object } parent && parent.TryGetProperty(name, out var part)
            ? part
            : null;

    private static JsonElement[] Entries(JsonElement? element) =>
        element is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    private static string? TextOf(JsonElement? element) =>
        element is { ValueKind: JsonValueKind.String or JsonValueKind.Number } value ? value.ToString() : null;

    private AnswerFile Read(Action<Notice> notify)
    {
        try
        {
            using var export = JsonDocument.Parse(WithoutMark(input.ReadAll()));
            foreach (var (index, task) in Entries(export.RootElement).Index())
            {
                ReadTask(
                    task,
                    $"task {Phrase.Printable(TextOf(Part(task, "id")) ?? Phrase.Count(index + 1))} of {input.Name}"
                );
            }
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string place = error is JsonException { LineNumber: { } line } ? $" at line {Phrase.Count(line + 1)}" : "";
            throw new InputException($"{input.Name} is not valid JSON{place}. Export it again.");
        }

        if (_skipped > 0)
        {
            notify(new Notice($"Left out {Phrase.Count(_skipped, "annotation")} that chose no class."));
        }

        if (_repeated > 0)
        {
            notify(
                new Notice($"Left out {Phrase.Count(_repeated, "annotation")} of items that the annotator had seen.")
            );
        }

        return new AnswerFile(_answers.Count, index => _answers[index].Answer, index => _answers[index].Task);
    }

    private void ReadTask(JsonElement task, string place)
    {
        string item = TextOf(Part(Part(task, "data"), LabelStudioTasks.ItemField))
            ?? throw new InputException(
                $"In {place}, the data has no '{LabelStudioTasks.ItemField}' that names the item."
            );
        foreach (var annotation in Entries(Part(task, "annotations")))
        {
            var author = Part(annotation, "completed_by");
            string worker = TextOf(Part(author, "email")) ?? TextOf(Part(author, "id")) ?? TextOf(author) ?? "";
            var results = Entries(Part(annotation, "result"));
            var choices = results.SelectMany(result => Entries(Part(Part(result, "value"), "choices"))).ToList();
            if (choices.Count == 0 || Part(annotation, "was_cancelled") is { ValueKind: JsonValueKind.True })
            {
                _skipped++;
            }
            else if (choices.Count > 1)
            {
                throw new InputException($"In {place}, an annotation has several choices. An item has one class.");
            }
            else if (_answered.Add((item, worker)))
            {
                _answers.Add((new Answer(item, worker, TextOf(choices[0]) ?? ""), place));
            }
            else
            {
                // Label Studio cannot keep an item of a later batch from someone who saw it in an earlier one.
                _repeated++;
            }
        }
    }
}
