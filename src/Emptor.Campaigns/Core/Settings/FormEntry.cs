using System.Text.Json.Serialization;
using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns;

/// <summary>How the participant's form asks for one column, besides the words of its question.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FormEntry
{
    private const string Field = "form";

    /// <summary>A line or two under the question.</summary>
    public string? Help { get; init; }

    /// <summary>What a number is measured in.</summary>
    public string? Unit { get; init; }

    /// <summary>Whether "prefer not to say" is offered. By default it is if the pilot had missing values.</summary>
    public bool? Optional { get; init; }

    /// <summary>The heading of a new step of the form, which starts at this question.</summary>
    public string? Step { get; init; }

    /// <summary>The order of the choices. Any that it leaves out come after these.</summary>
    public string[]? Order { get; init; }

    /// <summary>What participants read in place of a choice's value.</summary>
    public Dictionary<string, string>? Labels { get; init; }

    /// <summary>What a column's name and choices suggest, or null if they suggest nothing.</summary>
    public static FormEntry? Suggest(string column, string[] choices, bool isSometimesBlank = false)
    {
        var entry = new FormEntry
        {
            Unit = ColumnName.Split(column).Unit,
            Order = AnswerOrder.Of(choices),
            Optional = isSometimesBlank ? true : null,
        };
        return entry.IsEmpty() ? null : entry;
    }

    public bool IsEmpty() => this == new FormEntry();

    public IEnumerable<string> InOrder(string[] choices) => (Order ?? []).Union(choices);

    public string LabelOf(string choice) => Labels?.GetValueOrDefault(choice) ?? UsualLabel(choice);

    /// <summary>
    /// A value that is all small letters reads as a word: very_low is Very low. Any other stays as it is.
    /// </summary>
    public static string UsualLabel(string choice)
    {
        bool isWords =
            choice.Length > 1
            && char.IsLower(choice[0])
            && choice.All(mark => char.IsLower(mark) || mark is ' ' or '_');
        return isWords ? char.ToUpperInvariant(choice[0]) + choice[1..].Replace('_', ' ') : choice;
    }

    /// <exception cref="InputException">It does not fit its column.</exception>
    public void Check(string column, string[] choices, bool isLabel)
    {
        string name = Phrase.Quote(column);
        CheckText(Help, $"the help of {name}", CampaignLimits.TextLength);
        CheckText(Unit, $"the unit of {name}", CampaignLimits.NameLength);
        CheckText(Step, $"the step of {name}", CampaignLimits.NameLength);
        Require(
            !isLabel || Optional != true,
            Field,
            $"such that {name} is not optional, since it is what is predicted"
        );

        var known = choices.ToHashSet();
        foreach (string? choice in (Order ?? []).Concat(Labels?.Keys.AsEnumerable() ?? []))
        {
            bool isChoice = choice is not null && known.Contains(choice);
            Require(isChoice, Field, $"about the choices of {name}, and {Phrase.Quote(choice ?? "null")} is not one");
        }

        foreach (string? label in Labels?.Values.AsEnumerable() ?? [])
        {
            CheckText(label ?? "", $"each label of {name}", CampaignLimits.ValueLength);
        }
    }

    private static void CheckText(string? text, string subject, int maxLength)
    {
        string expected = $"such that {subject} has 1 to {Phrase.Count(maxLength)} characters";
        Require(text is null || CampaignTexts.IsText(text, maxLength), Field, expected);
    }
}
