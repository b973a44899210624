using System.Globalization;

namespace Emptor.Records;

/// <summary>
/// Finds a text among some names, though another program spelt it: with its accents apart, as 1.0 for 1, or as 1 for
/// True. A name that matches but for letter case always comes first.
/// </summary>
internal sealed class Spellings
{
    /// <summary>With the words that Excel writes in other languages.</summary>
    private static readonly HashSet<string> WordsForTrue = ["true", "yes", "wahr", "vrai", "verdadero", "vero", "waar"];

    private static readonly HashSet<string> WordsForFalse = ["false", "no", "falsch", "faux", "falso", "onwaar"];

    private readonly Dictionary<string, int> _exact = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A meaning that several names share has null, since it cannot tell them apart.</summary>
    private readonly Lazy<Dictionary<string, int?>> _byMeaning;

    private readonly bool _areTruthValues;

    public Spellings(IReadOnlyList<string> names)
    {
        foreach (var (index, name) in names.Index())
        {
            _exact.TryAdd(name, index);
        }

        _areTruthValues = names.All(name => TruthOf(name) is not null);
        _byMeaning = new(() =>
            Enumerable
                .Range(0, names.Count)
                .GroupBy(index => MeaningOf(names[index]))
                .ToDictionary(same => same.Key, same => same.Count() == 1 ? same.First() : (int?)null)
        );
    }

    /// <summary>What a word such as True or no says, or a 1 or a 0. Null for any other text.</summary>
    public static bool? TruthOf(string text)
    {
        string word = text.ToLowerInvariant();
        if (WordsForTrue.Contains(word) || WordsForFalse.Contains(word))
        {
            return WordsForTrue.Contains(word);
        }

        return word switch
        {
            "1" or "1.0" or "1.00" or "1,0" or "1,00" => true,
            "0" or "0.0" or "0.00" or "0,0" or "0,00" => false,
            _ => null,
        };
    }

    /// <summary>
    /// The plain number that a text spells. A decimal holds every digit of a long code, unlike a double.
    /// </summary>
    public static decimal? NumberIn(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out decimal number) ? number : null;
    }

    /// <summary>The index of the name that a text spells, or null if it spells none.</summary>
    public int? Find(string text) =>
        _exact.TryGetValue(text, out int index) ? index : _byMeaning.Value.GetValueOrDefault(MeaningOf(text));

    private string MeaningOf(string text)
    {
        if (_areTruthValues && TruthOf(text) is { } truth)
        {
            return truth ? "1" : "0";
        }

        // A stored model or campaign may have a name with the apostrophe that guarded it against formulas.
        text = FormulaGuard.Remove(text).ToString();

        return NumberIn(text)?.ToString("G29", CultureInfo.InvariantCulture) ?? Folding.Fold(text);
    }
}
