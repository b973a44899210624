using System.Globalization;

namespace Emptor.Records;

/// <summary>Dates as numbers: days since 1970 began, in UTC. In a record they are written as ISO 8601 has it.</summary>
internal static class Dates
{
    private const string DateOnly = "yyyy-MM-dd",
        WithTime = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF";
    private static readonly string[] Spellings = [DateOnly, WithTime + "K", "yyyy-MM-dd'T'HH:mmK"];

    public static double Days(DateTime time) =>
        (double)((time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond) / TimeSpan.MillisecondsPerDay;

    public static DateTime Time(double days) =>
        new(
            Math.Clamp(
                DateTime.UnixEpoch.Ticks
                    + ((long)Math.Round(days * TimeSpan.MillisecondsPerDay) * TimeSpan.TicksPerMillisecond),
                0,
                DateTime.MaxValue.Ticks
            ),
            DateTimeKind.Utc
        );

    public static string Write(double days) =>
        Time(days).ToString(double.IsInteger(days) ? DateOnly : WithTime, CultureInfo.InvariantCulture);

    public static double? Parse(string text) =>
        DateTimeOffset.TryParseExact(
            text,
            Spellings,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var time
        )
            ? Days(time.UtcDateTime)
            : null;
}
