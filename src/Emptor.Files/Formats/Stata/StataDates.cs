namespace Emptor.Files.Formats.Stata;

/// <summary>
/// Stata counts time from 1960, in a unit that the display format names. A period reads as its first day.
/// </summary>
internal static class StataDates
{
    private const int EpochYear = 1960;
    private const int MonthsPerYear = 12;
    private const int DaysPerWeek = 7;

    /// <summary>The last week of a year takes the days that are left over.</summary>
    private const int WeeksPerYear = 52;

    private static readonly double EpochDays = Dates.Days(new DateTime(EpochYear, 1, 1));

    private static readonly int[] YearsWithJuneLeap =
    [
        1972,
        1981,
        1982,
        1983,
        1985,
        1992,
        1993,
        1994,
        1997,
        2012,
        2015,
    ];

    private static readonly int[] YearsWithDecemberLeap =
    [
        .. Enumerable.Range(1972, 8),
        .. (int[])[1987, 1989, 1990, 1995, 1998, 2005, 2008, 2016],
    ];

    /// <summary>The midnight after each leap second, in order, as %tc counts it.</summary>
    private static readonly double[] LeapSeconds =
    [
        .. YearsWithJuneLeap
            .Select(year => new DateTime(year, 7, 1))
            .Concat(YearsWithDecemberLeap.Select(year => new DateTime(year + 1, 1, 1)))
            .Select(midnight => (Dates.Days(midnight) - EpochDays) * TimeSpan.MillisecondsPerDay)
            .Order(),
    ];

    /// <summary>
    /// What turns a number in this format into days since 1970, or null if it is no date. A year stays a number, and so
    /// does a day of a business calendar, since that calendar is in another file.
    /// </summary>
    public static Func<double, double>? ToDays(string format) =>
        WithoutAlignment(format) switch
        {
            ['d', ..] or ['t', 'd', ..] => days => EpochDays + Math.Floor(days),
            ['t', 'c', ..] => FromMilliseconds,
            ['t', 'C', ..] => milliseconds => FromMilliseconds(WithoutLeapSeconds(milliseconds)),
            ['t', 'w', ..] => FromWeeks,
            ['t', 'm', ..] => FromMonths,
            ['t', 'q', ..] => quarters => FromMonths(Math.Floor(quarters) * (MonthsPerYear / 4)),
            ['t', 'h', ..] => halves => FromMonths(Math.Floor(halves) * (MonthsPerYear / 2)),
            _ => null,
        };

    /// <summary>Whether the format starts with the hour, as %tcHH:MM does.</summary>
    public static bool IsClock(string format) => WithoutAlignment(format) is ['t', 'c' or 'C', 'H' or 'h', ..];

    private static string WithoutAlignment(string format) => format.TrimStart('%', '-');

    private static double FromMilliseconds(double milliseconds) =>
        EpochDays + (milliseconds / TimeSpan.MillisecondsPerDay);

    private static double WithoutLeapSeconds(double milliseconds)
    {
        foreach (double midnight in LeapSeconds)
        {
            milliseconds -= milliseconds >= midnight ? TimeSpan.MillisecondsPerSecond : 0;
        }

        return milliseconds;
    }

    private static double FromWeeks(double weeks)
    {
        double years = Math.Floor(weeks / WeeksPerYear);
        double week = Math.Floor(weeks) - (years * WeeksPerYear);
        return FromMonths(years * MonthsPerYear) + (week * DaysPerWeek);
    }

    /// <summary>NaN beyond the calendar.</summary>
    private static double FromMonths(double months)
    {
        double years = Math.Floor(months / MonthsPerYear);
        double year = EpochYear + years;
        double month = Math.Floor(months) - (years * MonthsPerYear) + 1;
        bool isInCalendar = year >= DateTime.MinValue.Year && year <= DateTime.MaxValue.Year;
        return isInCalendar && month is >= 1 and <= MonthsPerYear
            ? Dates.Days(new DateTime((int)year, (int)month, 1))
            : double.NaN;
    }
}
