using Emptor.Reports;

namespace Emptor.Cli.Reproduction;

/// <summary>A reproduction for people.</summary>
internal static class ReproductionReport
{
    public static TextTable Findings(ReproductionResults results) =>
        new(
            ["Claim", "Measured", "Holds"],
            results.Findings.Select(finding => new[] { finding.Claim, finding.Measured, finding.Holds ? "yes" : "NO" }),
            TextColumns: 3
        );

    public static string ToHtml(ReproductionResults results)
    {
        var page = new HtmlReport("Low-Cost Learning via Active Data Procurement, reproduced");
        page.Lead(
            $"{results.Findings.Count(finding => finding.Holds)} of {results.Findings.Count} claims hold in this run."
        );
        page.Paragraph(
            "The paper is by Abernethy, Chen, Ho and Waggoner (EC 2015, doi:10.1145/2764468.2764519). "
                + $"Emptor made this page from {Phrase.Count(results.Trials, "trial")} with seed {results.Seed}. "
                + "Bars span two standard errors to either side, and with few trials a true claim can fail by chance."
        );
        page.Table(Findings(results));
        if (results.Mnist.Count > 0)
        {
            MnistSection.AddTo(page, results.Mnist);
        }

        if (results.Theory.Count > 0)
        {
            PriceSection.AddTo(page, results.Prices);
            RegretSection.AddTo(page, results.Theory);
            KnowledgeSection.AddTo(page, results.Theory);
        }

        return page.ToString();
    }
}
