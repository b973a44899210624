using System.Text.RegularExpressions;

namespace Emptor;

/// <summary>A list as users type it. A comma inside a value is written with a backslash before it.</summary>
internal static partial class CommaList
{
    /// <summary>The values, trimmed, or null if one of them is empty.</summary>
    public static string[]? Split(string text)
    {
        string[] values =
        [
            .. Comma().Split(text).Select(value => value.Trim().Replace(@"\,", ",", StringComparison.Ordinal)),
        ];
        return values.Contains("") ? null : values;
    }

    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex Comma();
}
