using System.Globalization;

namespace Emptor.Campaigns;

/// <summary>The range that each of a record's numbers and dates must lie in. Immutable.</summary>
internal sealed class AllowedRanges
{
    private const int FirstUsualYear = 1900;
    private const int LastUsualYear = 2100;

    /// <summary>A date may lie so many of its scales from its center, even beyond the usual years.</summary>
    private const int MostScales = 10;

    private readonly (string Column, AllowedRange? Range, AllowedRange? Years)[] _cells;

    /// <exception cref="InputException">A range is empty, or is for a column that is no number.</exception>
    public AllowedRanges(LabelEntry label, FeatureEntry[] features)
    {
        foreach (var feature in features)
        {
            Check(feature.Column, feature.Allowed, isNumber: feature.Number is not null, "features");
        }

        Check(label.Column, label.Allowed, isNumber: label.Classes.Length == 0, "label");
        _cells =
        [
            .. features.Select(feature => (feature.Column, feature.Allowed, YearsOf(feature.Date))),
            (label.Column, label.Allowed, null),
        ];
    }

    /// <summary>The years outside which a date is taken for a slip, or null for a column that is no date.</summary>
    public static AllowedRange? YearsOf(NumberEntry? date) =>
        date is null
            ? null
            : new AllowedRange(
                Math.Min(FirstUsualYear, Dates.Time(date.Center - (MostScales * date.Scale)).Year),
                Math.Max(LastUsualYear, Dates.Time(date.Center + (MostScales * date.Scale)).Year)
            );

    /// <summary>Refuses a record with an impossible number or date.</summary>
    /// <param name="cells">A record that the schema has read.</param>
    /// <exception cref="InputException">One is out of range. Its column is the exception's setting.</exception>
    public void Require(string?[] cells)
    {
        foreach (var ((column, range, years), text) in _cells.Zip(cells))
        {
            string? expected = text switch
            {
                null => null,
                _ when range?.Contains(Parse(text)) is false => range.Describe(),
                _ when years?.Contains(YearOf(text)) is false => $"in a year {years.Describe()}",
                _ => null,
            };
            if (expected is not null)
            {
                throw new InputException(
                    $"{Phrase.Quote(column)} must be {expected}, not {Phrase.Quote(text ?? "")}.",
                    column
                );
            }
        }
    }

    private static int YearOf(string date) => Dates.Time(Dates.Parse(date) ?? 0).Year;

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
