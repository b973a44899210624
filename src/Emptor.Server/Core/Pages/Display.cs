using System.Globalization;

namespace Emptor.Server;

/// <summary>Values as every page writes them, whatever the server's locale.</summary>
internal static class Display
{
    private static readonly string[] RightToLeft = "ar arab ckb dv fa he hebr ps sd ug ur yi".Split(' ');

    /// <summary>The direction of a language's script. A script that the tag names comes before its language.</summary>
    public static string Direction(string? locale)
    {
        string[] parts = (locale ?? "en").ToLowerInvariant().Split('-');
        string decisive = parts is [_, { Length: 4 } script, ..] ? script : parts[0];
        return RightToLeft.Contains(decisive) ? "rtl" : "ltr";
    }

    public static string Time(DateTime time) => time.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>A time as the value of a <c>datetime-local</c> input.</summary>
    public static string? FieldTime(DateTime? time) =>
        time?.ToString("yyyy-MM-dd'T'HH:mm", CultureInfo.InvariantCulture);

    /// <summary>A share as a percentage that SVG also takes as a length.</summary>
    public static string Percent(double share) => (100 * share).ToString("0.0", CultureInfo.InvariantCulture) + "%";

    public static string Number(double value) =>
        value.ToString(Math.Abs(value) >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);

    /// <summary>Points of error, to the tenth that a learning curve can tell.</summary>
    public static string Points(double points) =>
        points < 0.1 ? "less than 0.1 points" : points.ToString("'about' 0.0 'points'", CultureInfo.InvariantCulture);

    /// <summary>A name from the API as words: to-remind is To remind.</summary>
    public static string Name(string name) => char.ToUpperInvariant(name[0]) + name[1..].Replace('-', ' ');

    /// <summary>A value for a <c>data-</c> attribute that a script tests: empty text is false in JavaScript.</summary>
    public static string Flag(bool isSet) => isSet ? "yes" : "";
}
