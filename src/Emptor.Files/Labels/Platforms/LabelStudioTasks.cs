using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Emptor.Files.Labels;

/// <summary>Writes items as Label Studio's tasks, and the labelling configuration that shows them.</summary>
/// <remarks>A task has no prediction, since an annotator who sees one no longer answers on their own.</remarks>
/// <param name="columns">The names of the columns that an annotator sees.</param>
/// <param name="imageColumn">The one that holds the address of an image, if any does.</param>
internal sealed class LabelStudioTasks(IReadOnlyList<string> columns, int? imageColumn = null)
{
    /// <summary>The field of a task's data that names its item.</summary>
    public const string ItemField = "item";

    /// <summary>The name of the question.</summary>
    public const string Question = "label";

    /// <summary>The field that says who has answered an item before. Annotators can filter their tasks by it.</summary>
    public const string AnsweredByField = "answered_by";

    /// <param name="item">The item's name.</param>
    /// <param name="cells">What annotators see of it.</param>
    /// <param name="answeredBy">The annotators who have answered it.</param>
    public static JsonObject Task(string item, IEnumerable<string> cells, IReadOnlyCollection<string> answeredBy)
    {
        var data = new JsonObject { [ItemField] = item };
        foreach (var (column, cell) in cells.Index())
        {
            data[FieldOf(column)] = cell;
        }

        if (answeredBy.Count > 0)
        {
            data[AnsweredByField] = string.Join(", ", answeredBy);
        }

        return new JsonObject { ["data"] = data };
    }

    public string Configuration(IEnumerable<string> classes)
    {
        var view = new XElement("View");
        foreach (var (column, name) in columns.Index())
        {
            view.Add(columns.Count > 1 ? new XElement("Header", Literal(name)) : null);
            view.Add(Display(column == imageColumn ? "Image" : "Text", FieldOf(column)));
        }

        view.Add(columns.Count == 0 ? Display("Text", ItemField) : null);
        view.Add(
            new XElement(
                "Choices",
                Attribute("name", Question),
                Attribute("toName", columns.Count == 0 ? ItemField : FieldOf(0)),
                Attribute("choice", "single"),
                Attribute("required", "true"),
                classes.Select(Choice)
            )
        );
        return view + "\n";
    }

    /// <summary>A column's own name may have characters that a configuration cannot refer to.</summary>
    private static string FieldOf(int column) => $"column{Phrase.Number(column + 1)}";

    private static XAttribute Attribute(string name, string value) => new(name, Phrase.Printable(value));

    /// <summary>
    /// The editor takes $5 in a value for a field of the task. An unseen space after the sign prevents that.
    /// </summary>
    private static XAttribute Literal(string text) =>
        Attribute("value", text.Replace("$", "$\u200B", StringComparison.Ordinal));

    /// <summary>An export has a choice's alias in place of its value, and the editor leaves an alias alone.</summary>
    private static XElement Choice(string name) =>
        new("Choice", Literal(name), name.Contains('$') ? Attribute("alias", name) : null);

    private static XElement Display(string tag, string field) =>
        new(tag, Attribute("name", field), Attribute("value", $"${field}"));
}
