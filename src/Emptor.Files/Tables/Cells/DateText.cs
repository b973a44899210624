using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Files.Tables;

/// <summary>Dates as people write them, with or without a time, as days since 1970 began.</summary>
internal static partial class DateText
{
    /// <summary>As in Excel, a two-digit year below this is in this century.</summary>
    private const int CenturyPivot = 30;

    private const int Shortest = 6;
    private const int Longest = 60;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    /// <summary>The date if the month comes first, and if the day does. Each is NaN where it would be none.</summary>
    public static (double MonthFirst, double DayFirst) Days(string cell, DateOrder? order)
    {
        if (Match(cell) is not { } date)
        {
            return (Month(cell), Month(cell));
        }

        double time = Time(date);
        if (UnambiguousDay(date, order) is { } day)
        {
            return (day + time, day + time);
        }

        var (first, second, third) = Parts(date);
        double monthFirst = Day(year: third, month: first, day: second);
        double dayFirst = Day(year: third, month: second, day: first);
        return (monthFirst + time, dayFirst + time);
    }

    public static bool IsDate(string cell, DateOrder? order = null) =>
        Days(cell, order) is not (double.NaN, double.NaN);

    /// <summary>Whether it names a month and no day, or only looks so, as the season 2011-12 does.</summary>
    public static bool LooksLikeMonth(string cell) => cell.Length <= Longest && MonthPattern().IsMatch(cell);

    /// <summary>Whether it could be two years in a row, such as 2011-12.</summary>
    public static bool CouldBeSeason(string cell) =>
        cell is [_, _, _, _, '-' or '/', _, _]
        && char.IsAsciiDigit(cell[^1])
        && LooksLikeMonth(cell)
        && (Number(cell.AsSpan(0, 4)) + 1) % 100 == Number(cell.AsSpan(5));

    public static bool HasShortYear(string cell) =>
        Match(cell) is { } date && date.Groups["a"].Length != 4 && date.Groups["c"].Length != 4;

    /// <summary>The first day of a month such as 2019-01 or Jan 2019, or NaN.</summary>
    private static double Month(string cell)
    {
        if (cell.Length > Longest || MonthPattern().Match(cell) is not { Success: true } month)
        {
            return double.NaN;
        }

        return Day(month.Groups["year"].Value, month.Groups["month"].Value, day: "1");
    }

    private static Match? Match(string cell)
    {
        bool couldBeDate = cell.Length is >= Shortest and <= Longest && cell.AsSpan().ContainsAnyInRange('0', '9');
        return couldBeDate && Pattern().Match(cell) is { Success: true } date ? date : null;
    }

    private static (string First, string Second, string Third) Parts(Match date) =>
        (date.Groups["a"].Value, date.Groups["b"].Value, date.Groups["c"].Value);

    /// <summary>The day, if a month's name, a long year or a custom leaves one reading. Otherwise null.</summary>
    private static double? UnambiguousDay(Match date, DateOrder? order)
    {
        var (first, second, third) = Parts(date);
        if (IsName(first))
        {
            return Day(year: third, month: first, day: second);
        }

        if (first.Length == 4 || (order == DateOrder.YearFirst && third.Length <= 2))
        {
            return Day(year: first, month: second, day: third);
        }

        // Those who write dates with points put the day first.
        bool hasPoints = date.Groups["mark"].Value == ".";
        if (IsName(second) || (order is null && hasPoints))
        {
            return Day(year: third, month: second, day: first);
        }

        return null;
    }

    private static bool IsName(string part) => !char.IsAsciiDigit(part[0]);

    private static int Number(ReadOnlySpan<char> digits) =>
        digits.IsEmpty ? 0 : int.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>Days since 1970 began, or NaN if there is no such date.</summary>
    private static double Day(string year, string month, string day)
    {
        int yearNumber = FullYear(year);
        int monthNumber = MonthNumber(month);
        if (yearNumber < 1 || monthNumber is < 1 or > 12)
        {
            return double.NaN;
        }

        int dayNumber = Number(day);
        if (dayNumber < 1 || dayNumber > DateTime.DaysInMonth(yearNumber, monthNumber))
        {
            return double.NaN;
        }

        return Dates.Days(new DateTime(yearNumber, monthNumber, dayNumber, 0, 0, 0, DateTimeKind.Utc));
    }

    private static int FullYear(string digits)
    {
        int year = Number(digits);
        if (digits.Length == 4)
        {
            return year;
        }

        return year < CenturyPivot ? 2000 + year : 1900 + year;
    }

    /// <summary>From 1, or 0 for a name that is no month's.</summary>
    private static int MonthNumber(string month) =>
        IsName(month)
            ? Array.FindIndex(Months, name => name.StartsWith(month, StringComparison.OrdinalIgnoreCase)) + 1
            : Number(month);

    /// <summary>The time of day in UTC, in days. A time without a zone is taken as it stands.</summary>
    private static double Time(Match date)
    {
        int hour = Number(date.Groups["hour"].ValueSpan);
        int minute = Number(date.Groups["minute"].ValueSpan);
        double second = Seconds(date.Groups["second"]);
        string half = date.Groups["half"].Value;
        bool isTwelveHour = half.Length > 0;
        if (hour > (isTwelveHour ? 12 : 24) || minute >= 60 || second >= 61)
        {
            return double.NaN;
        }

        if (isTwelveHour)
        {
            hour = (hour % 12) + (half is "p" or "P" ? 12 : 0);
        }

        int minutes = (60 * hour) + minute - ZoneMinutes(date);
        return ((60 * minutes) + second) / TimeSpan.SecondsPerDay;
    }

    private static double Seconds(Group second) =>
        second.Success ? double.Parse(second.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

    private static int ZoneMinutes(Match date)
    {
        int minutes = (60 * Number(date.Groups["zoneHour"].ValueSpan)) + Number(date.Groups["zoneMinute"].ValueSpan);
        return date.Groups["sign"].Value == "-" ? -minutes : minutes;
    }

    [GeneratedRegex(
        """
            ^(?: (?<year>(?:1[89]|2[01])[0-9]{2}) (?: [-/M] (?<month>[0-9]{1,2}) | [-/\ ] (?<month>[a-z]{3,9}) )
               | (?: (?<month>[0-9]{1,2}) [-/] | (?<month>[a-z]{3,9}) \.?,? [-/\ ] ) (?<year>(?:1[89]|2[01])[0-9]{2})
            )$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex MonthPattern();

    // With points a short year needs two-digit days and months, since 1.2.10 is likelier a version.
    [GeneratedRegex(
        """
            ^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\ )?
            (?: (?<a>[0-9]{4}) (?<mark>[-/.]) (?<b>[0-9]{1,2}|[a-z]{3,9}) \k<mark> (?<c>[0-9]{1,2})
              | (?<a>[0-9]{1,2}) (?<mark>[-/]) (?<b>[0-9]{1,2}) \k<mark> (?<c>[0-9]{4}|[0-9]{2})
              | (?<a>[0-9]{1,2}) (?<mark>\.)\ ? (?<b>[0-9]{1,2}) \.\ ? (?<c>[0-9]{4})
              | (?<a>[0-9]{2}) (?<mark>\.) (?<b>[0-9]{2}) \. (?<c>[0-9]{2})
              | (?<a>[0-9]{1,2}) (?:st|nd|rd|th|\.)? [-/\ ]? (?<b>[a-z]{3,9}) \.?,? [-/\ ]? (?<c>[0-9]{4}|[0-9]{2})
              | (?<a>[a-z]{3,9}) \.? [-/\ ] (?<b>[0-9]{1,2}) (?:st|nd|rd|th)? (?:,\ ?|[-/\ ]) (?<c>[0-9]{4}|[0-9]{2})
            )
            (?: (?:T|,?\s+) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (?: : (?<second>[0-9]{2}(?:[.,][0-9]{1,9})?) )?
                (?: \s? (?<half>[ap]) \.?m\.? )?
                \s? (?:Z|UTC|GMT)?
                (?: (?<sign>[-+]) (?<zoneHour>[0-9]{2}|(?<=GMT.)[0-9]) (?: :? (?<zoneMinute>[0-9]{2}) )? )?
            )?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Pattern();
}
