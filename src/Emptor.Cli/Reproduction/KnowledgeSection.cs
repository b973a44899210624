using Emptor.Reports;
using Emptor.Theory.Experiments;

namespace Emptor.Cli.Reproduction;

/// <summary>The part of the page on what each kind of prior knowledge spends, and what regret it has.</summary>
internal static class KnowledgeSection
{
    public static void AddTo(HtmlReport page, IReadOnlyList<TheoryPoint> allPoints)
    {
        var points = allPoints.Where(point => point.Setting.Experiment == TheoryExperiments.ByKnowledge).ToList();
        var terms = points[0].Setting.Terms;
        page.Heading("Each kind of prior knowledge, against costs chosen to mislead");
        page.Paragraph(
            $"Mean spend and its standard error, with B = {terms.Budget}, T = {Phrase.Count(terms.Arrivals)} "
                + $"and a max price of {terms.MaxPrice}. A cheap arrival costs a hundredth of an expensive one. "
                + "The row “as printed” uses K = (T/B)·γmax from the statement of Theorem 4.2, "
                + "whose proof needs (T/B)·(2γmax − γ). The burn rate needs no knowledge and has no theorem; "
                + "it stops with the sale that uses up the budget."
        );
        page.Table(Grid(points, point => NumberText.WithError(point.Spend, 1)));

        page.Paragraph("Mean regret in the same runs, with the theorem's bound in brackets.");
        page.Table(Grid(points, RegretAndBound));
    }

    private static string RegretAndBound(TheoryPoint point)
    {
        string regret = NumberText.Fixed(point.Regret.Mean, 0);
        return point.RegretBound is { } bound ? $"{regret} ({NumberText.Fixed(bound, 0)})" : regret;
    }

    /// <summary>A row for each payment and kind of knowledge, and a column for each sequence of costs.</summary>
    private static TextTable Grid(List<TheoryPoint> points, Func<TheoryPoint, string> cellOf)
    {
        List<string[]> rows = [];
        foreach (var row in points.GroupBy(point => (point.Setting.Terms.Payment, point.Setting.Rule.Label)))
        {
            rows.Add([NumberText.Name(row.Key.Payment), row.Key.Label, .. row.Select(cellOf)]);
        }

        var sequences = points.Select(point => point.Setting.Sequence).Distinct();
        return new TextTable(["Payment", "Knowledge", .. sequences], rows, TextColumns: 2);
    }
}
