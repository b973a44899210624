using Emptor.Campaigns.Settings;
using Emptor.Records;

namespace Emptor.Server.Sellers;

/// <summary>One field of the seller's form.</summary>
internal sealed record Question(string Column, string Text, CellKind Kind, bool IsOptional, Choice[] Choices)
{
    /// <summary>What a record holds for a category that the pilot table lacked.</summary>
    private const string Other = "(none of these)";

    private const int MostButtons = 6;

    /// <summary>
    /// Whether it cannot be negative, or its values lie well above zero. Only then is a phone asked for its decimal
    /// keypad, which has no minus.
    /// </summary>
    public bool IsPositive { get; private init; }

    public AllowedRange? Allowed { get; private init; }

    public bool HasButtons => Choices.Length is > 0 and <= MostButtons;

    /// <summary>
    /// The form's questions in their order, with the attention questions spread evenly among the others.
    /// </summary>
    public static List<Question> Of(CampaignSettings settings)
    {
        var questions = OfRecord(settings).ToList();
        int cells = questions.Count;
        foreach (var (index, entry) in settings.Attention.Index())
        {
            int cellsBefore = (index + 1) * cells / (settings.Attention.Count + 1);
            questions.Insert(cellsBefore + index, OfAttention(entry, index));
        }

        return questions;
    }

    private static Question OfAttention(AttentionEntry entry, int index)
    {
        var choices = Array.ConvertAll(entry.Choices, Choice.Of);
        return new Question(
            AttentionEntry.FieldOf(index),
            entry.Question,
            CellKind.Category,
            IsOptional: false,
            choices
        );
    }

    private static IEnumerable<Question> OfRecord(CampaignSettings settings)
    {
        var file = settings.File;
        var encoder = settings.Schema.Encoder;
        foreach (var (index, feature) in file.Features.Index())
        {
            yield return new Question(
                feature.Column,
                settings.Question(feature.Column),
                encoder.KindOf(index),
                feature.FlagsMissing,
                ChoicesOf(feature)
            )
            {
                IsPositive = feature.Allowed?.Min >= 0 || feature.Number?.Center > 2.5 * feature.Number?.Scale,
                Allowed = feature.Allowed,
            };
        }

        yield return new Question(
            file.Label.Column,
            settings.Question(file.Label.Column),
            encoder.KindOf(file.Features.Length),
            IsOptional: false,
            [.. file.Label.Classes.SelectMany(entry => entry.Values).Select(Choice.Of)]
        )
        {
            Allowed = file.Label.Allowed,
        };
    }

    private static Choice[] ChoicesOf(FeatureEntry feature)
    {
        if (feature.Categories is not { } categories)
        {
            return [];
        }

        var choices = categories.Select(Choice.Of).ToList();
        if (!CoverEveryAnswer(categories))
        {
            choices.Add(new Choice(Other, "None of these"));
        }

        if (feature.FlagsMissing)
        {
            choices.Add(new Choice("", "No answer"));
        }

        return [.. choices];
    }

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
internal sealed record Choice(string Value, string Text)
{
    public static Choice Of(string value) => new(value, value);
}
