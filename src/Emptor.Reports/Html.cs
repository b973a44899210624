using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Emptor.Reports;

/// <summary>
/// Markup, written as an interpolated string. Every string in a hole is encoded, and no string converts to markup, so a
/// user's text stays text. Attribute values must be in quotes.
/// </summary>
/// <remarks>Razor would do this job, but its compiler in the .NET 10 SDK fails at random on valid views (RZ1021).</remarks>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));

    public static Html None => new(0, 0);

    public static Html If(bool condition, Html markup) => condition ? markup : None;

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> show)
    {
        var all = None;
        foreach (var item in items)
        {
            all.AppendFormatted(show(item));
        }

        return all;
    }

    public void AppendLiteral(string markup) => _text.Append(markup);

    public void AppendFormatted(Html markup) => _text.Append(markup._text);

    public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(long number) => _text.Append(number.ToString(CultureInfo.InvariantCulture));

    public override string ToString() => _text.ToString();
}
