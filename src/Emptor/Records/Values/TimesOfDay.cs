using System.Globalization;

namespace Emptor.Records;

/// <summary>Times of day as numbers: hours since midnight. A record gives them as 07:30 or 07:30:15.</summary>
internal static class TimesOfDay
{
    public const double HoursInADay = 24;

    private const string WithMinutes = "HH:mm";
    private const string WithSeconds = "HH:mm:ss";

    public static double Hours(TimeOnly time) => Hours(time.Ticks / TimeSpan.TicksPerSecond);

    public static double Hours(long seconds) => (double)seconds / TimeSpan.SecondsPerHour;

    public static string Write(double hours)
    {
        long seconds = (long)Math.Round(hours * TimeSpan.SecondsPerHour) % TimeSpan.SecondsPerDay;
        var time = new TimeOnly(seconds * TimeSpan.TicksPerSecond);
        return time.ToString(time.Second == 0 ? WithMinutes : WithSeconds, CultureInfo.InvariantCulture);
    }

    /// <summary>The hours since midnight, or null if the text is not a time.</summary>
    public static double? Parse(string text)
    {
        string[] formats = [WithMinutes, WithSeconds];
        bool isTime = TimeOnly.TryParseExact(text, formats, CultureInfo.InvariantCulture, default, out var time);
        return isTime ? Hours(time) : null;
    }

    /// <summary>How far one time lies after another, the short way round the clock: from −12 to 12 hours.</summary>
    public static double Gap(double hours, double from)
    {
        double gap = hours - from;
        return gap - (HoursInADay * Math.Floor((gap / HoursInADay) + 0.5));
    }

    /// <summary>
    /// The middle of the shortest stretch of the clock that holds some times. Noon if there are none.
    /// </summary>
    public static double Middle(ReadOnlySpan<double> times)
    {
        if (times.IsEmpty)
        {
            return HoursInADay / 2;
        }

        double[] sorted = [.. times];
        Array.Sort(sorted);
        double[] later = [.. sorted[1..], sorted[0] + HoursInADay];
        var (lastBeforeLull, firstAfterLull) = sorted.Zip(later).MaxBy(pair => pair.Second - pair.First);
        return (lastBeforeLull + firstAfterLull + HoursInADay) / 2 % HoursInADay;
    }
}
