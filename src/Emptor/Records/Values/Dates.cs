using System.Globalization;

namespace Emptor.Records;

/// <summary>Dates as numbers: days since 1970 began, in UTC. A record gives them in ISO 8601.</summary>
internal static class Dates
{
    private const string DateOnly = "yyyy-MM-dd";
    private const string WithTime = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF";
    private static readonly string[] AcceptedFormats = [DateOnly, WithTime + "K", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM"];

    public static double Days(DateTime time)
    {
        long milliseconds = (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond;
        return (double)milliseconds / TimeSpan.MillisecondsPerDay;
    }

    public static DateTime Time(double days)
    {
        long milliseconds = (long)Math.Round(days * TimeSpan.MillisecondsPerDay);
        long ticks = DateTime.UnixEpoch.Ticks + (milliseconds * TimeSpan.TicksPerMillisecond);
        return new DateTime(Math.Clamp(ticks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc);
    }

    public static string Write(double days)
    {
        string format = double.IsInteger(days) ? DateOnly : WithTime;
        return Time(days).ToString(format, CultureInfo.InvariantCulture);
    }

    /// <summary>The days since 1970, or null if the text is not a date.</summary>
    public static double? Parse(string text)
    {
        bool isDate = DateTimeOffset.TryParseExact(
            text,
            AcceptedFormats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        );
        return isDate ? Days(time.UtcDateTime) : null;
    }
}
