using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>One field of the seller's form.</summary>
internal sealed record Question(string Column, string Text, CellKind Kind, Choice[] Choices)
{
    /// <summary>What a record holds for a category that the pilot table lacked.</summary>
    private const string Other = "(none of these)";

    private const int MostButtons = 7;

    public FormEntry Form { get; private init; } = new();

    public bool IsOptional { get; private init; }

    /// <summary>
    /// Whether it cannot be negative, or its values lie well above zero. Only then is a phone asked for its decimal
    /// keypad, which has no minus.
    /// </summary>
    public bool IsPositive { get; private init; }

    public AllowedRange? Allowed { get; private init; }

    /// <summary>For a date: the years that it may lie in.</summary>
    public AllowedRange? Years { get; private init; }

    /// <summary>
    /// Whether it is one more tick box of the question before it, and so needs no heading of its own.
    /// </summary>
    public bool ContinuesLast { get; private init; }

    /// <summary>What stands beside its answer in a list. A tick box of its own is named too.</summary>
    public string Heading => this is { Kind: CellKind.Choices, Choices: [var box] } ? $"{Text} {box.Text}" : Text;

    public bool HasButtons => Kind == CellKind.Choices || Choices.Length is > 0 and <= MostButtons;

    /// <summary>
    /// The form's questions in their order, with the attention questions spread evenly among the others.
    /// </summary>
    public static List<Question> Of(RecordSettings settings, CampaignWording wording)
    {
        var questions = OfRecord(settings, wording).ToList();
        int cells = questions.Count;
        foreach (var (index, entry) in settings.Attention.Index())
        {
            int cellsBefore = (index + 1) * cells / (settings.Attention.Count + 1);
            var choices = Array.ConvertAll(entry.Choices, choice => new Choice(choice, choice));
            var question = new Question(
                AttentionEntry.FieldOf(index),
                wording.Attention[index],
                CellKind.Category,
                choices
            );
            questions.Insert(cellsBefore + index, question);
        }

        return questions;
    }

    /// <summary>The questions for a record's cells.</summary>
    public static IEnumerable<Question> OfRecord(RecordSettings settings, CampaignWording wording)
    {
        var file = settings.File;
        foreach (var (cell, (column, values)) in file.ChoicesByColumn().Index())
        {
            var form = wording.FormOf(column);
            var kind = settings.Schema.Encoder.KindOf(cell);
            var feature = file.Features.ElementAtOrDefault(cell);
            var allowed = feature is null ? file.Label.Allowed : feature.Allowed;
            var choices = form.InOrder(values).Select(value => new Choice(value, form.LabelOf(value))).ToList();
            var none = new Choice(Other, wording.Word("form.noneOfThese"));
            bool hasNone = choices.Exists(choice => CategoryColumn.Comparer.Equals(choice.Text, none.Text));
            if (feature?.Categories is not null && !hasNone && !CoverEveryAnswer(values))
            {
                choices.Add(none);
            }

            yield return new Question(column, wording.Question(column), kind, [.. choices])
            {
                Form = form,
                IsOptional = kind != CellKind.Choices && (form.Optional ?? feature?.FlagsMissing ?? false),
                IsPositive = allowed?.Min >= 0 || feature?.Number?.Center > 2.5 * feature?.Number?.Scale,
                Allowed = allowed,
                Years = AllowedRanges.YearsOf(feature?.Date),
            };
        }
    }

    /// <summary>What a seller read for a value that they chose. Any other answer stays as it is.</summary>
    public string TextOf(string value) =>
        Kind == CellKind.Choices
            ? string.Join("; ", ChoicesColumn.Split(value).Select(TextOfChoice))
            : TextOfChoice(value);

    /// <summary>This question as it stands below another.</summary>
    public Question After(Question? last) =>
        this with
        {
            ContinuesLast = Kind == CellKind.Choices && last?.Kind == Kind && last.Text == Text,
        };

    private string TextOfChoice(string value) =>
        Array.Find(Choices, choice => CategoryColumn.Comparer.Equals(choice.Value, value))?.Text ?? value;

    private static bool CoverEveryAnswer(IEnumerable<string> categories)
    {
        string[] names = [.. categories.Select(name => name.ToUpperInvariant())];
        bool isYesOrNo = names is ["NO", "YES"] or ["FALSE", "TRUE"];
        return isYesOrNo || names.Contains("OTHER") || names.Contains(Other.ToUpperInvariant());
    }
}

/// <summary>One answer that a seller can pick.</summary>
/// <param name="Value">What the record holds.</param>
/// <param name="Text">What the seller reads.</param>
internal sealed record Choice(string Value, string Text);
