namespace Emptor.Reports;

/// <summary>
/// Collects the parts of one self-contained page, which has no script and makes no outside request. It takes only
/// plain text, and <c>ReportPage.razor</c> lays it out.
/// </summary>
internal sealed class HtmlReport(string title)
{
    private readonly List<ReportPart> _parts = [];

    public string Title => title;

    public IReadOnlyList<ReportPart> Parts => _parts;

    public void Lead(string text) => _parts.Add(new ReportPart.Lead(text));

    public void Heading(string text) => _parts.Add(new ReportPart.Heading(text));

    public void Paragraph(string text) => _parts.Add(new ReportPart.Paragraph(text));

    /// <summary>Charts side by side, where there is room.</summary>
    public void Figures(params IEnumerable<(string Title, string Caption, Chart Chart)> figures) =>
        _parts.Add(new ReportPart.Figures([.. figures]));

    public void Table(TextTable table) => _parts.Add(new ReportPart.Table(table));

    // The components wait for nothing, so the task is complete when it is returned.
    public override string ToString() => Markup.RenderAsync(typeof(ReportPage), this).GetAwaiter().GetResult() + "\n";
}

/// <summary>One block of a report.</summary>
internal abstract record ReportPart
{
    public sealed record Lead(string Text) : ReportPart;

    public sealed record Heading(string Text) : ReportPart;

    public sealed record Paragraph(string Text) : ReportPart;

    public sealed record Figures(IReadOnlyList<(string Title, string Caption, Chart Chart)> Items) : ReportPart;

    public sealed record Table(TextTable Cells) : ReportPart;
}
