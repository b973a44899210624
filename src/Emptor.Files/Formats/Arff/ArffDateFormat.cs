using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Files.Formats.Arff;

/// <summary>The format of a date attribute, which is a pattern of Java's SimpleDateFormat.</summary>
internal sealed partial class ArffDateFormat
{
    private const string Iso8601 = "yyyy-MM-dd'T'HH:mm:ss";

    /// <summary>As in every other format.</summary>
    private const int LastTwoDigitYear = 2029;

    private static readonly DateTimeFormatInfo Calendar = new()
    {
        Calendar = new GregorianCalendar { TwoDigitYearMax = LastTwoDigitYear },
    };

    /// <summary>
    /// The same pattern for .NET, with leading zeros and without. Null if it has no year or no equal.
    /// </summary>
    private readonly string[]? _formats;

    public ArffDateFormat(string? pattern)
    {
        Pattern = string.IsNullOrEmpty(pattern) ? Iso8601 : pattern;
        string[] fields = [.. Field().Matches(Pattern).Select(match => match.Value)];
        string?[] translated = Array.ConvertAll(fields, Translate);
        if (!translated.Contains(null) && Array.Exists(fields, field => field[0] == 'y'))
        {
            var unpadded = translated.Select(field => field is "MM" or "dd" or "HH" or "hh" ? field[..1] : field);
            _formats = [string.Concat(translated), string.Concat(unpadded)];
        }
    }

    public string Pattern { get; }

    /// <summary>
    /// The date in ISO 8601, or null if it does not fit. Under a pattern that is not understood the text is kept,
    /// and is read as it would be in CSV.
    /// </summary>
    public string? Cell(string value)
    {
        if (_formats is null)
        {
            return value;
        }

        string text = NameOfUtc().Replace(value, "Z");
        bool fits = DateTimeOffset.TryParseExact(
            text,
            _formats,
            Calendar,
            DateTimeStyles.AssumeUniversal,
            out var time
        );
        return fits ? Dates.Write(Dates.Days(time.UtcDateTime)) : null;
    }

    /// <summary>Quoted text, a run of one letter, or any other character.</summary>
    [GeneratedRegex(@"'[^'\\]+'|([A-Za-z])\1*|.", RegexOptions.Singleline)]
    private static partial Regex Field();

    [GeneratedRegex(@"(UTC|GMT)\z")]
    private static partial Regex NameOfUtc();

    private static string? Translate(string field) =>
        field switch
        {
            "y" or "yyyy" => "yyyy",
            "yy" or "M" or "MM" or "MMM" or "MMMM" or "d" or "dd" => field,
            "H" or "HH" or "h" or "hh" or "m" or "mm" or "s" or "ss" => field,
            "SSS" => "fff",
            "a" or "aa" => "tt",
            "E" or "EEE" => "ddd",
            "EEEE" => "dddd",
            "Z" or "XX" or "XXX" => "K",
            ['\'', _, ..] => field,
            [var mark] when !char.IsAsciiLetter(mark) && mark != '\'' => $"\\{mark}",
            _ => null,
        };
}
