using System.Globalization;

namespace Emptor.Campaigns;

/// <summary>The range that each of a record's numbers must lie in. Immutable.</summary>
internal sealed class AllowedRanges
{
    private readonly (string Column, AllowedRange? Range)[] _cells;

    /// <exception cref="InputException">A range is empty, or is for a column that is no number.</exception>
    public AllowedRanges(LabelEntry label, FeatureEntry[] features)
    {
        foreach (var feature in features)
        {
            Check(feature.Column, feature.Allowed, isNumber: feature.Number is not null, "features");
        }

        Check(label.Column, label.Allowed, isNumber: label.Classes.Length == 0, "label");
        _cells = [.. features.Select(feature => (feature.Column, feature.Allowed)), (label.Column, label.Allowed)];
    }

    /// <summary>Refuses a record with an impossible number.</summary>
    /// <param name="cells">A record that the schema has read.</param>
    /// <exception cref="InputException">A number is out of range. Its column is the exception's setting.</exception>
    public void Require(string?[] cells)
    {
        foreach (var ((column, range), text) in _cells.Zip(cells))
        {
            if (range is not null && text is not null && !range.Contains(Parse(text)))
            {
                throw new InputException(
                    $"{Phrase.Quote(column)} must be {range.Describe()}, not {Phrase.Quote(text)}.",
                    column
                );
            }
        }
    }

    private static double Parse(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static void Check(string column, AllowedRange? range, bool isNumber, string field)
    {
        string name = Phrase.Quote(column);
        FieldCheck.Require(range is null || isNumber, field, $"without 'allowed' for {name}, which is not a number");
        bool isValid =
            !(range?.Min > range?.Max) && double.IsFinite(range?.Min ?? 0) && double.IsFinite(range?.Max ?? 0);
        FieldCheck.Require(isValid, field, $"such that the allowed min of {name} is a number, and not above its max");
    }
}
