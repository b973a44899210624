using System.Globalization;

namespace Emptor.Files.Tables;

/// <summary>What the text of one cell means: nothing, a number as people write them, or a word.</summary>
internal static class CellText
{
    private const int LongestNumber = 400;

    /// <summary>The texts, in any letter case, that mean a missing value.</summary>
    public static HashSet<string> MissingMarks { get; } =
        new(StringComparer.OrdinalIgnoreCase) { "", "?", "NA", "N/A", "#N/A", "NaN", "null" };

    public static bool IsMissing(string cell) => MissingMarks.Contains(cell);

    public static bool IsNumber(string cell) => (Number(cell, '.') ?? Number(cell, ',')) is not null;

    /// <summary>
    /// The cell as a finite number under a decimal mark, or null. It may have a currency sign, a per cent sign,
    /// thousands separators, an exponent, and a minus sign or an accountant's brackets.
    /// </summary>
    public static double? Number(ReadOnlySpan<char> cell, char decimalMark)
    {
        if (cell.Length is > 0 and < 16 && !cell.ContainsAnyExceptInRange('0', '9'))
        {
            return long.Parse(cell, NumberStyles.None, CultureInfo.InvariantCulture);
        }

        int minuses = 0,
            hundredths = 0;
        if (cell is ['(', .. var bracketed, ')'])
        {
            cell = bracketed.Trim();
            minuses++;
        }

        while (cell is [var sign, ..] && (sign is '-' or '−' or '+' || IsCurrency(sign)))
        {
            minuses += sign is '-' or '−' ? 1 : 0;
            cell = cell[1..].TrimStart();
        }

        if (cell is [.., var unit] && (unit == '%' || IsCurrency(unit)))
        {
            hundredths = unit == '%' ? 1 : 0;
            cell = cell[..^1].TrimEnd();
        }

        if (minuses > 1 || cell.Length > LongestNumber || Unsigned(cell, decimalMark) is not { } value)
        {
            return null;
        }

        // Through decimal, 12.3% is the very number that 0.123 is.
        value =
            hundredths == 0 ? value
            : value is > 1e-10 and < 1e20 ? (double)((decimal)value / 100)
            : value / 100;
        return minuses == 1 ? -value : value;
    }

    private static bool IsCurrency(char c) => char.GetUnicodeCategory(c) == UnicodeCategory.CurrencySymbol;

    private static double? Unsigned(ReadOnlySpan<char> text, char decimalMark)
    {
        int end = text.IndexOfAny(decimalMark, 'e', 'E') is var found and >= 0 ? found : text.Length;
        var whole = text[..end];
        if (
            (whole.ContainsAnyExceptInRange('0', '9') && !IsGrouped(whole, decimalMark))
            || text[end..].Contains(decimalMark == '.' ? ',' : '.')
        )
        {
            return null;
        }

        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            if (i >= end || char.IsAsciiDigit(text[i]))
            {
                plain[length++] = text[i] == decimalMark ? '.' : text[i];
            }
        }

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return
            double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    /// <summary>Whether digits stand in threes (or, as in India, twos before the last three) with one separator.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char decimalMark)
    {
        int first = whole.IndexOfAnyExceptInRange('0', '9');
        char separator = whole[first];
        if (
            first is 0 or > 3
            || whole[0] == '0'
            || separator == decimalMark
            || separator is not (',' or '.' or ' ' or '\u00A0' or '\u202F' or '\'' or '’')
        )
        {
            return false;
        }

        var rest = whole[(first + 1)..];
        foreach (var range in rest.Split(separator))
        {
            var group = rest[range];
            bool mayBeTwo = separator == ',' && range.End.Value < rest.Length;
            if (group.ContainsAnyExceptInRange('0', '9') || !(group.Length == 3 || (mayBeTwo && group.Length == 2)))
            {
                return false;
            }
        }

        return true;
    }
}
