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

    public static JsonArray Tasks(IEnumerable<(string Item, IReadOnlyList<string> Cells)> items) =>
        [.. items.Select(item => new JsonObject { ["data"] = DataOf(item.Item, item.Cells) })];

    public string Configuration(IEnumerable<string> classes)
    {
        var view = new XElement("View");
        foreach (var (column, name) in columns.Index())
        {
            // A value that starts with a dollar sign would name a field.
            view.Add(columns.Count > 1 ? new XElement("Header", Attribute("value", name.TrimStart('$'))) : null);
            view.Add(Display(column == imageColumn ? "Image" : "Text", FieldOf(column)));
        }

        view.Add(columns.Count == 0 ? Display("Text", ItemField) : null);
        view.Add(
            new XElement(
                "Choices",
                Attribute("name", "label"),
                Attribute("toName", columns.Count == 0 ? ItemField : FieldOf(0)),
                Attribute("choice", "single"),
                Attribute("required", "true"),
                classes.Select(name => new XElement("Choice", Attribute("value", name)))
            )
        );
        return view + "\n";
    }

    /// <summary>A column's own name may have characters that a configuration cannot refer to.</summary>
    private static string FieldOf(int column) => $"column{Phrase.Number(column + 1)}";

    private static XAttribute Attribute(string name, string value) => new(name, Phrase.Printable(value));

    private static XElement Display(string tag, string field) =>
        new(tag, Attribute("name", field), Attribute("value", $"${field}"));

    private static JsonObject DataOf(string item, IReadOnlyList<string> cells)
    {
        var data = new JsonObject { [ItemField] = item };
        foreach (var (column, cell) in cells.Index())
        {
            data[FieldOf(column)] = cell;
        }

        return data;
    }
}
