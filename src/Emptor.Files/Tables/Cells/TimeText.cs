using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>Times of day as people write them, such as 7:05, 19:05:30 or 7 pm, as hours since midnight.</summary>
internal static partial class TimeText
{
    private const int Longest = 40;

    /// <summary>The hours, or NaN if the cell is no time of day. A fraction of a second is dropped.</summary>
    public static double Hours(string cell)
    {
        if (cell.Length > Longest || Pattern().Match(cell) is not { Success: true } time)
        {
            return double.NaN;
        }

        int hour = Number(time.Groups["hour"]);
        int minute = Number(time.Groups["minute"]);
        int second = Number(time.Groups["second"]);
        var half = time.Groups["half"];
        bool isEndOfDay = hour == 24 && minute == 0 && second == 0;
        bool isOnTheClock = half.Success ? hour is >= 1 and <= 12 : hour < 24 || isEndOfDay;
        if (!isOnTheClock || minute >= 60 || second >= 60 || !(half.Success || time.Groups["minute"].Success))
        {
            return double.NaN;
        }

        hour = half.Success ? (hour % 12) + (half.Value is "p" or "P" ? 12 : 0) : hour % 24;
        return TimesOfDay.Hours(new TimeOnly(hour, minute, second));
    }

    public static bool IsTime(string cell) => !double.IsNaN(Hours(cell));

    private static int Number(Group digits) =>
        digits.Success ? int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture) : 0;

    // A spreadsheet stores a time without a date on the day before its calendar starts.
    [GeneratedRegex(
        """
            \A (?: 1899-12-3[01] [T\ ] )?
            (?<hour>[0-9]{1,2}) (?: : (?<minute>[0-9]{2}) (?: : (?<second>[0-9]{2}) (?:[.,][0-9]{1,9})? )? )?
            (?: \s? (?<half>[ap]) \.?m\.? )? \z
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
