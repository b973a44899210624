using System.Globalization;

namespace Emptor.Files.Formats;

/// <summary>
/// A value from a format that stores types, as the text that its twin in a clean CSV file would have.
/// </summary>
internal static class StoredValue
{
    public static string Text(object? value) =>
        value switch
        {
            null => "",
            string text => text.Trim(),
            bool truth => truth ? "true" : "false",
            DateTime time => Dates.Write(Dates.Days(time)),
            decimal number => number.ToString("0.############################", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public static bool IsExact(object? value) => value is double or float or decimal;
}
