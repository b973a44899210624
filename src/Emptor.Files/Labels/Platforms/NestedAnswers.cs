using System.Text.Json;
using Emptor.Files.Formats;

namespace Emptor.Files.Labels;

/// <summary>
/// Reads JSON that has a list of answers in each item, as a table with a row for each answer. Label Studio, Appen and
/// early releases of doccano write that.
/// </summary>
internal static class NestedAnswers
{
    /// <summary>The first item's answers come within so many bytes of the file's start.</summary>
    private const int SampleBytes = 1 << 20;

    private static readonly string[] ListNames = ["\"annotations\"", "\"completions\"", "\"judgments\""];

    /// <summary>Whether a file starts as JSON does, in any Unicode encoding, and names such a list.</summary>
    public static bool MayHold(InputFile input)
    {
        if (!input.IsUpload && Directory.Exists(input.Path))
        {
            return false;
        }

        byte[] ascii = Array.FindAll(input.ReadStart(SampleBytes), one => one is > 0 and < 0x80);
        string start = System.Text.Encoding.ASCII.GetString(ascii).TrimStart();
        return start is ['[' or '{', ..] && ListNames.Any(name => start.Contains(name, StringComparison.Ordinal));
    }

    /// <returns>Null if the file is no such export.</returns>
    public static SourceTable? TryRead(InputFile input, ReadOptions options)
    {
        if (!MayHold(input))
        {
            return null;
        }

        // An export may be one long line.
        var text = new TextFile(input, options.Encoding, longestLine: long.MaxValue);
        var table = new TableBuilder(input.Name, "task");
        string? format = null;
        int tasks = 0;
        int? firstUnknown = null;
        JsonFile.ForEachRow(text, (row, _) => Add(row));
        if (format is null || table.RowCount == 0)
        {
            return null;
        }

        return firstUnknown is { } place
            ? throw new InputException(
                $"{input.Name} is {format}, but task {Phrase.Count(place)} has answers and lacks its item's data."
            )
            : table.Build(format, options);

        // Label Studio's API puts the list into an object.
        void Add(JsonElement row)
        {
            foreach (var task in row.Part("tasks").IsList() ? row.Part("tasks").Entries() : [row])
            {
                string? own = AddRows(task, ++tasks, table);
                format = own ?? format;
                firstUnknown ??= own is null && HasAnswers(task) ? tasks : null;
            }
        }
    }

    private static bool HasAnswers(JsonElement task) =>
        ListNames.Any(name => task.Part(name.Trim('"')).Entries().Length > 0);

    /// <returns>The format in words, or null if the task is of none.</returns>
    private static string? AddRows(JsonElement task, int place, TableBuilder table)
    {
        if (LabelStudioJson.IsTask(task))
        {
            LabelStudioJson.AddRows(task, place, table);
            return LabelStudioJson.Format;
        }

        if (task.Part("results").Part("judgments").IsList())
        {
            AddJudgments(task, place, table);
            return "Appen's JSON";
        }

        if (task.Part("annotations").IsList() && task.Part("text").Text() != "")
        {
            AddDoccanoAnnotations(task, place, table);
            return "doccano's JSON";
        }

        return null;
    }

    /// <summary>The columns are those of Appen's full report.</summary>
    private static void AddJudgments(JsonElement unit, int place, TableBuilder table)
    {
        foreach (var judgment in unit.Part("results").Part("judgments").Entries())
        {
            table.AddRow(place);
            foreach (string field in (string[])["unit_id", "worker_id", "tainted", "rejected", "golden"])
            {
                table.TrySet($"_{field}", judgment.Part(field).Text());
            }

            judgment.Part("data").CopyTo(table, prefix: "");
            judgment.Part("unit_data").CopyTo(table, prefix: "");
            unit.Part("data").CopyTo(table, prefix: "");
        }
    }

    private static void AddDoccanoAnnotations(JsonElement example, int place, TableBuilder table)
    {
        foreach (var user in example.Part("annotations").Entries().GroupBy(one => one.Part("user").Text()))
        {
            // A span is kept whole, and so is read as no class.
            var labels = user.Select(one => one.Part("start_offset").Text() == "" ? one.Part("label") : one)
                .Where(label => label.ValueKind != JsonValueKind.Undefined)
                .Select(label => label.GetRawText());
            table.AddRow(place);
            table.TrySet("id", example.Part("id").Text());
            table.TrySet("text", example.Part("text").Text());
            table.TrySet(Doccano.User, user.Key);
            table.TrySet("annotations.label", $"[{string.Join(',', labels)}]");
            example.Part("meta").CopyTo(table, prefix: "");
        }
    }
}
