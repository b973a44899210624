using Emptor.Campaigns.Settings;
using Emptor.Records;

namespace Emptor.Server.Sellers;

/// <summary>One field of the seller's form.</summary>
internal sealed record Question(
    string Column,
    string Text,
    CellKind Kind,
    bool IsOptional,
    (string Value, string Text)[] Choices
)
{
    /// <summary>What a record holds for a category that the pilot table lacked.</summary>
    private const string Other = "(none of these)";

    private const int MostButtons = 6;

    /// <summary>A phone's keypad for decimals has no minus sign, so it is asked for only where values lie well above zero.</summary>
    public bool IsPositive { get; private init; }

    public bool HasButtons => Choices.Length is > 0 and <= MostButtons;

    public static IEnumerable<Question> Of(CampaignSettings settings)
    {
        var (file, encoder) = (settings.File, settings.Schema.Encoder);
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
                IsPositive = feature.Number?.Center > 2.5 * feature.Number?.Scale,
            };
        }

        yield return new Question(
            file.Label.Column,
            settings.Question(file.Label.Column),
            encoder.KindOf(file.Features.Length),
            false,
            [.. file.Label.Classes.SelectMany(entry => entry.Values).Select(Choice)]
        );
    }

    private static (string, string) Choice(string value) => (value, value);

    private static (string, string)[] ChoicesOf(FeatureEntry feature)
    {
        if (feature.Categories is not { } categories)
        {
            return [];
        }

        bool isComplete =
            categories.Select(name => name.ToUpperInvariant()).ToArray() is var names
            && (
                names is ["NO", "YES"] or ["FALSE", "TRUE"]
                || names.Contains("OTHER")
                || names.Contains(Other.ToUpperInvariant())
            );
        return
        [
            .. categories.Select(Choice),
            .. isComplete ? [] : new[] { (Other, "None of these") },
            .. feature.FlagsMissing ? [("", "No answer")] : Array.Empty<(string, string)>(),
        ];
    }
}
