using System.Text.Json;
using System.Text.RegularExpressions;

namespace Emptor.Files.Labels;

/// <summary>
/// Makes a row of each annotation in a task of Label Studio's JSON. Predictions and drafts give none.
/// </summary>
internal static partial class LabelStudioJson
{
    public const string Format = "Label Studio's JSON";
    public const string Status = "status";
    public const string GroundTruth = "ground_truth";
    public const string Number = "completed_by.id";
    public const string Address = "completed_by.email";

    public static bool IsTask(JsonElement row) =>
        AnnotationsOf(row).IsList() && row.Part("data").ValueKind == JsonValueKind.Object;

    public static void AddRows(JsonElement task, int place, TableBuilder table)
    {
        foreach (var annotation in AnnotationsOf(task).Entries().DefaultIfEmpty())
        {
            var status = StatusOf(annotation);
            table.AddRow(place);
            table.TrySet("id", task.Part("id").Text() is { Length: > 0 } id ? id : Phrase.Number(place));
            task.Part("data").CopyTo(table, "data.");
            AddAnnotator(annotation, table);
            table.TrySet(LabelStudio.AnnotationId, annotation.Part("id").Text());
            table.TrySet("updated_at", annotation.Part("updated_at").Text());
            table.TrySet(Status, status.ToString());
            table.TrySet(GroundTruth, status == WorkStatus.Done && annotation.Part(GroundTruth).IsTrue() ? "true" : "");

            // A question has a result for each region that was marked.
            var results = annotation
                .Part("result")
                .Entries()
                .Where(result => result.Part("value").ValueKind == JsonValueKind.Object);
            foreach (var question in results.GroupBy(result => result.Part("from_name").Text()))
            {
                var values = question.Select(result => result.Part("value").GetRawText());
                string name = question.Key == "" ? LabelStudioTasks.Question : question.Key;
                table.TrySet($"result.{name}", $"[{string.Join(',', values)}]");
            }
        }
    }

    /// <summary>Early releases call them completions.</summary>
    private static JsonElement AnnotationsOf(JsonElement task) =>
        task.Part("annotations").IsList() ? task.Part("annotations") : task.Part("completions");

    /// <summary>The annotator is a number, an object with a number and an address, or null.</summary>
    private static void AddAnnotator(JsonElement annotation, TableBuilder table)
    {
        var author = annotation.Part("completed_by");
        string number = author.Text() + author.Part("id").Text();
        string address = author.Part("email").Text();
        string stated = AddressInUsername().Match(annotation.Part("created_username").Text()).Value;
        table.TrySet(LabelStudio.Annotator, address == "" ? number : address);
        table.TrySet(Number, number);
        table.TrySet(Address, address == "" ? stated : address);
    }

    /// <summary>The last thing that was done to an annotation decides, and otherwise its last review.</summary>
    private static WorkStatus StatusOf(JsonElement annotation)
    {
        var reviews = annotation.Part("reviews").Entries();
        var last = reviews.OrderBy(review => review.Part("created_at").Text(), StringComparer.Ordinal).LastOrDefault();
        return annotation.Part("last_action").Text() switch
        {
            _ when annotation.ValueKind == JsonValueKind.Undefined => WorkStatus.Waiting,
            _ when annotation.Part("was_cancelled").IsTrue() || annotation.Part("skipped").IsTrue() =>
                WorkStatus.Skipped,
            "rejected" => WorkStatus.Rejected,
            "accepted" or "fixed_and_accepted" or "updated" => WorkStatus.Done,
            _ => last.Part("accepted").ValueKind == JsonValueKind.False ? WorkStatus.Rejected : WorkStatus.Done,
        };
    }

    /// <summary>As in "Ann Lee ann@example.org, 7".</summary>
    [GeneratedRegex(@"(?<!\S)[^\s@]+@[^\s,]+")]
    private static partial Regex AddressInUsername();
}
