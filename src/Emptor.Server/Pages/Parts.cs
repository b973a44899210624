using System.Globalization;

namespace Emptor.Server.Pages;

/// <summary>What several pages show in the same way, whatever the server's locale.</summary>
internal static class Parts
{
    public static Html Optional => $""" <span class="muted">(optional)</span>""";

    public static Html NeedsScript =>
        $"""<noscript><p class="notice warn">This page needs JavaScript. Turn it on, and load the page again.</p></noscript>""";

    public static string Time(DateTime time) => time.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);

    /// <summary>A share as a percentage that SVG also takes as a length.</summary>
    public static string Percent(double share) => (100 * share).ToString("0.0", CultureInfo.InvariantCulture) + "%";

    public static string Number(double value) =>
        value.ToString(Math.Abs(value) >= 100 ? "N0" : "G3", CultureInfo.InvariantCulture);

    /// <summary>A table that the keyboard can scroll where the screen is too narrow for it.</summary>
    public static Html Table(string name, Html headings, Html rows) =>
        $"""
            <div class="table" id="{name}-table" role="region" aria-label="{name}" tabindex="0">
              <table><thead><tr>{headings}</tr></thead><tbody>{rows}</tbody></table>
            </div>
            """;

    public static Html Input(string name, string label, Html attributes) =>
        $"""<div class="field"><label for="{name}">{label}</label><input id="{name}" name="{name}" {attributes}></div>""";

    public static Html Select(string name, string label, params IEnumerable<(string Value, string Text)> choices) =>
        $"""<div class="field"><label for="{name}">{label}</label><select id="{name}" name="{name}">{Options(choices)}</select></div>""";

    public static Html Options(IEnumerable<(string Value, string Text)> choices, string? chosen = null) =>
        Each(choices, choice =>
            $"""<option value="{choice.Value}"{(choice.Value == chosen ? " selected" : "")}>{choice.Text}</option>"""
        );

    public static Html Warnings(IEnumerable<Files.Tables.Notice> notices) =>
        Each(notices, notice => $"""<p class="notice warn">{notice.Message}</p>""");
}
