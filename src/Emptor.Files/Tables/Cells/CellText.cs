using System.Globalization;

namespace Emptor.Files.Tables;

/// <summary>What the text of one cell means: nothing, a number as people write them, or a word.</summary>
internal static class CellText
{
    private const int LongestNumber = 400;

    /// <summary>A double holds every whole number of so many digits exactly.</summary>
    private const int ExactDigits = 15;

    /// <summary>The texts, in any letter case, that mean a missing value.</summary>
    public static HashSet<string> MissingMarks { get; } =
        new(StringComparer.OrdinalIgnoreCase) { "", "?", "NA", "N/A", "#N/A", "NaN", "null" };

    public static bool IsMissing(string cell) => MissingMarks.Contains(cell);

    /// <summary>
    /// What Stata, SAS, pandas, spreadsheets and Prolific write for a missing value. Among punctuation marks, as in the
    /// tags of a corpus, a point is a value all the same.
    /// </summary>
    public static HashSet<string> ProgramsMarks { get; } =
    [
        .. ". ._ <NA> NaT #NULL! #DIV/0! #VALUE! #NUM! #REF! DATA_EXPIRED".Split(' '),
        .. "abcdefghijklmnopqrstuvwxyz".Select(letter => $".{letter}"),
    ];

    public static bool IsNumber(string cell) => (Number(cell, '.') ?? Number(cell, ',')) is not null;

    /// <summary>
    /// The cell as a finite number under a decimal mark, or null. It may have a currency sign, a per cent sign,
    /// thousands separators, an exponent, and a minus sign or an accountant's brackets.
    /// </summary>
    public static double? Number(ReadOnlySpan<char> cell, char decimalMark)
    {
        if (cell.Length is > 0 and <= ExactDigits && IsAllDigits(cell))
        {
            return long.Parse(cell, NumberStyles.None, CultureInfo.InvariantCulture);
        }

        int minuses = 0;
        if (cell is ['(', .. var bracketed, ')'])
        {
            cell = bracketed.Trim();
            minuses++;
        }

        while (cell is [var sign, ..] && (IsMinus(sign) || sign == '+' || IsCurrency(sign)))
        {
            minuses += IsMinus(sign) ? 1 : 0;
            cell = cell[1..].TrimStart();
        }

        bool isPercent = cell.EndsWith('%');
        if (isPercent || (cell is [.., var unit] && IsCurrency(unit)))
        {
            cell = cell[..^1].TrimEnd();
        }

        if (minuses > 1 || cell.Length > LongestNumber || Unsigned(cell, decimalMark) is not { } value)
        {
            return null;
        }

        double size = isPercent ? FromPercent(value) : value;
        return minuses == 1 ? -size : size;
    }

    public static bool IsAllDigits(ReadOnlySpan<char> text) => !text.ContainsAnyExceptInRange('0', '9');

    private static bool IsMinus(char sign) => sign is '-' or '−';

    private static bool IsCurrency(char sign) => char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol;

    /// <summary>Divides in decimal where it can, so that 12.3% is the very number that 0.123 is.</summary>
    private static double FromPercent(double percent)
    {
        bool fitsDecimal = percent is > 1e-10 and < 1e20;
        return fitsDecimal ? (double)((decimal)percent / 100) : percent / 100;
    }

    private static double? Unsigned(ReadOnlySpan<char> text, char decimalMark)
    {
        int markOrExponent = text.IndexOfAny(decimalMark, 'e', 'E');
        var whole = markOrExponent < 0 ? text : text[..markOrExponent];
        var rest = text[whole.Length..];
        char otherMark = decimalMark == '.' ? ',' : '.';
        bool wholeIsValid = IsAllDigits(whole) || IsGrouped(whole, decimalMark);
        if (!wholeIsValid || rest.Contains(otherMark))
        {
            return null;
        }

        // The same number without separators, and with a point.
        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        foreach (char character in whole)
        {
            if (char.IsAsciiDigit(character))
            {
                plain[length++] = character;
            }
        }

        rest.Replace(plain[length..], decimalMark, '.');
        length += rest.Length;

        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        bool isNumber = double.TryParse(plain[..length], Style, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>
    /// Whether digits stand in threes (or, as in India, twos before the last three) with one separator.
    /// </summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char decimalMark)
    {
        int leadingDigits = whole.IndexOfAnyExceptInRange('0', '9');
        char separator = whole[leadingDigits];
        bool startsWell = leadingDigits is >= 1 and <= 3 && whole[0] != '0';
        bool isSeparator = separator is ',' or '.' or ' ' or '\u00A0' or '\u202F' or '\'' or '’';
        if (!startsWell || !isSeparator || separator == decimalMark)
        {
            return false;
        }

        var groups = whole[(leadingDigits + 1)..];
        foreach (var range in groups.Split(separator))
        {
            var group = groups[range];
            bool mayBeTwo = separator == ',' && range.End.Value < groups.Length;
            bool hasRightLength = group.Length == 3 || (mayBeTwo && group.Length == 2);
            if (!hasRightLength || !IsAllDigits(group))
            {
                return false;
            }
        }

        return true;
    }
}
