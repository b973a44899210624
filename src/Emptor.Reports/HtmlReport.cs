namespace Emptor.Reports;

/// <summary>
/// Builds one self-contained page, with no script and no outside request. It takes only plain text, which it encodes.
/// </summary>
internal sealed class HtmlReport(string title)
{
    private readonly Html _body = Html.None;
    private int _charts;

    public void Lead(string text) => Add($"""<p class="lead">{text}</p>""");

    public void Heading(string text) => Add($"<h2>{text}</h2>");

    public void Paragraph(string text) => Add($"<p>{text}</p>");

    /// <summary>Charts side by side, where there is room.</summary>
    public void Figures(params IEnumerable<(string Title, string Caption, Chart Chart)> figures) =>
        Add(
            $"""<div class="figures">{Html.Each(figures, figure => Figure(figure.Title, figure.Caption, figure.Chart))}</div>"""
        );

    public void Table(TextTable table)
    {
        Html Row(IEnumerable<string> cells, string tag) =>
            $"<tr>{Html.Each(cells.Index(), cell => $"""<{tag} class="{(cell.Index < table.TextColumns ? "text" : "number")}">{cell.Item}</{tag}>""")}</tr>";
        Add(
            $"""<div class="table" tabindex="0"><table><thead>{Row(table.Headings, "th")}</thead><tbody>{Html.Each(table.Rows, row => Row(row, "td"))}</tbody></table></div>"""
        );
    }

    public override string ToString()
    {
        using var style = new StreamReader(
            typeof(HtmlReport).Assembly.GetManifestResourceStream("page.css")
                ?? throw new InvalidOperationException("No style sheet.")
        );
        var rules = Html.None;
        rules.AppendLiteral(style.ReadToEnd());
        Html page = $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>
            {rules}</style>
            </head>
            <body>
            <main>
            <h1>{title}</h1>
            {_body}</main>
            </body>
            </html>

            """;
        return page.ToString();
    }

    private Html Figure(string name, string caption, Chart chart)
    {
        var keys = Html.Each(chart.Series, series => $"""
                <li><span class="key {series.Stroke.ToString().ToLowerInvariant()}" style="color:var(--c{series.Colour % SvgChart.Colours})"></span>{series.Name}</li>
                """);
        return $"""<figure><h3>{name}</h3><ul class="legend">{keys}</ul>{SvgChart.Render(chart, $"chart{++_charts}", name)}<figcaption>{caption}</figcaption></figure>""";
    }

    private void Add(Html markup) => _body.AppendFormatted($"{markup}\n");
}
