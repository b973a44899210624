using Emptor.Reports;

namespace Emptor.Cli.Reproduction;

/// <summary>A reproduction for people.</summary>
internal static class OutcomePage
{
    public static TextTable Findings(Outcome outcome) =>
        new(
            ["Claim", "Measured", "Holds"],
            outcome.Findings.Select(finding => new[] { finding.Claim, finding.Measured, finding.Holds ? "yes" : "NO" }),
            TextColumns: 3
        );

    public static string ToHtml(Outcome outcome)
    {
        var page = new HtmlReport("Low-Cost Learning via Active Data Procurement, reproduced");
        page.Lead(
            $"{outcome.Findings.Count(finding => finding.Holds)} of {outcome.Findings.Count} claims hold in this run."
        );
        page.Paragraph(
            "The paper is by Abernethy, Chen, Ho and Waggoner (EC 2015, doi:10.1145/2764468.2764519). Emptor made this page "
                + $"from {Wording.Count(outcome.Trials, "trial")} with seed {outcome.Seed}. Bars span two standard errors to either "
                + "side, and with few trials a true claim can fail by chance."
        );
        page.Table(Findings(outcome));
        if (outcome.Mnist.Count > 0)
        {
            MnistSection.AddTo(page, outcome.Mnist);
        }

        if (outcome.Theory.Count > 0)
        {
            TheorySection.AddPrices(page, outcome.Prices);
            TheorySection.AddRegret(page, outcome.Theory);
            TheorySection.AddSpend(page, outcome.Theory);
        }

        return page.ToString();
    }
}
