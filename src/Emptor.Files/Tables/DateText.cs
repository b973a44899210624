using System.Globalization;
using System.Text.RegularExpressions;
using Emptor.Records;

namespace Emptor.Files.Tables;

/// <summary>Dates as people write them, with or without a time, as days since 1970 began.</summary>
internal static partial class DateText
{
    /// <summary>As in Excel, a two-digit year below this is in this century.</summary>
    private const int CenturyPivot = 30;

    private const int Shortest = 6,
        Longest = 60;
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <summary>The date if the month comes first, and if the day does. Each is NaN where it would be none.</summary>
    public static (double MonthFirst, double DayFirst) Days(string cell, DateOrder? order)
    {
        if (Match(cell) is not { } date)
        {
            return (double.NaN, double.NaN);
        }

        var (a, b, c) = (date.Groups["a"].Value, date.Groups["b"].Value, date.Groups["c"].Value);
        double time = Time(date);
        bool yearFirst = a.Length == 4 || (order == DateOrder.YearFirst && c.Length <= 2 && char.IsAsciiDigit(a[0]));
        double? only =
            !char.IsAsciiDigit(a[0]) ? Day(c, a, b)
            : yearFirst ? Day(a, b, c)
            : !char.IsAsciiDigit(b[0]) || (order is null && date.Groups["mark"].Value == ".") ? Day(c, b, a)
            : null;
        return only is { } day ? (day + time, day + time) : (Day(c, a, b) + time, Day(c, b, a) + time);
    }

    public static bool IsDate(string cell) => Days(cell, null) is not (double.NaN, double.NaN);

    public static bool HasShortYear(string cell) =>
        Match(cell) is { } date && date.Groups["a"].Length != 4 && date.Groups["c"].Length != 4;

    private static Match? Match(string cell) =>
        cell.Length is >= Shortest and <= Longest
        && cell.AsSpan().ContainsAnyInRange('0', '9')
        && Pattern().Match(cell) is { Success: true } date
            ? date
            : null;

    private static int Number(ReadOnlySpan<char> digits) =>
        digits.IsEmpty ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    private static double Day(string year, string month, string day)
    {
        int y = Number(year),
            d = Number(day);
        y +=
            year.Length == 4 ? 0
            : y < CenturyPivot ? 2000
            : 1900;
        int m = char.IsAsciiDigit(month[0])
            ? Number(month)
            : Array.FindIndex(Months, name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase)) + 1;
        return y >= 1 && m is >= 1 and <= 12 && d >= 1 && d <= DateTime.DaysInMonth(y, m)
            ? Dates.Days(new DateTime(y, m, d, 0, 0, 0, DateTimeKind.Utc))
            : double.NaN;
    }

    /// <summary>The time of day in UTC, in days. A time without a zone is taken as it stands.</summary>
    private static double Time(Match date)
    {
        var (hour, minute, half) = (
            Number(date.Groups["hour"].ValueSpan),
            Number(date.Groups["minute"].ValueSpan),
            date.Groups["half"].Value
        );
        double second = date.Groups["second"].Success
            ? double.Parse(date.Groups["second"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        int zone =
            (date.Groups["sign"].Value == "-" ? -1 : 1)
            * ((60 * Number(date.Groups["zoneHour"].ValueSpan)) + Number(date.Groups["zoneMinute"].ValueSpan));
        bool valid = hour <= (half.Length > 0 ? 12 : 24) && minute < 60 && second < 61;
        hour = half.Length == 0 ? hour : (hour % 12) + (half is "p" or "P" ? 12 : 0);
        return valid ? ((60 * ((60 * hour) + minute - zone)) + second) / TimeSpan.SecondsPerDay : double.NaN;
    }

    // With points a short year needs two-digit days and months, since 1.2.10 is likelier a version.
    [GeneratedRegex(
        """
            ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\ )?
            (?: (?<a>[0-9]{4}) (?<mark>[-/.]) (?<b>[0-9]{1,2}|[a-z]{3,9}) \k<mark> (?<c>[0-9]{1,2})
              | (?<a>[0-9]{1,2}) (?<mark>[-/]) (?<b>[0-9]{1,2}) \k<mark> (?<c>[0-9]{4}|[0-9]{2})
              | (?<a>[0-9]{1,2}) (?<mark>\.)\ ? (?<b>[0-9]{1,2}) \.\ ? (?<c>[0-9]{4})
              | (?<a>[0-9]{2}) (?<mark>\.) (?<b>[0-9]{2}) \. (?<c>[0-9]{2})
              | (?<a>[0-9]{1,2}) (?:st|nd|rd|th|\.)? [-/\ ]? (?<b>[a-z]{3,9}) \.?,? [-/\ ]? (?<c>[0-9]{4}|[0-9]{2})
              | (?<a>[a-z]{3,9}) \.? [-/\ ] (?<b>[0-9]{1,2}) (?:st|nd|rd|th)? (?:,\ ?|[-/\ ]) (?<c>[0-9]{4}|[0-9]{2}) )
            (?: (?:T|,?\s+) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (?: : (?<second>[0-9]{2}(?:[.,][0-9]{1,9})?) )?
                (?: \s? (?<half>[ap]) \.?m\.? )?
                (?: \s? (?:Z|UTC|GMT)? (?: (?<sign>[-+]) (?<zoneHour>[0-9]{2}) (?: :? (?<zoneMinute>[0-9]{2}) )? )? ) )?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
