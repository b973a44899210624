using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>Converts between Emptor's values and the stores' columns.</summary>
internal static class ColumnValues
{
    public static long Milliseconds(this DateTime time) =>
        (time - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMillisecond;

    public static DateTime Time(this DbDataReader row, int column) =>
        DateTime.UnixEpoch.AddTicks(row.GetInt64(column) * TimeSpan.TicksPerMillisecond);

    public static Money Amount(this DbDataReader row, int column) => Money.FromMicros(row.GetInt64(column));

    /// <summary>SQLite has no type for yes and no, so both stores keep 1 and 0.</summary>
    public static int AsNumber(this bool flag) => flag ? 1 : 0;

    public static bool Flag(this DbDataReader row, int column) => row.GetInt32(column) != 0;

    public static string? TextOrNull(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetString(column);

    public static double? RealOrNull(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetDouble(column);

    public static int? NumberOrNull(this DbDataReader row, int column) =>
        row.IsDBNull(column) ? null : row.GetInt32(column);
}
