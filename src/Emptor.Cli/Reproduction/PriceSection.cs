using Emptor.Reports;
using Emptor.Theory.Experiments;
using static System.FormattableString;

namespace Emptor.Cli.Reproduction;

/// <summary>The part of the page that sets sampled prices beside the paper's formula for them.</summary>
internal static class PriceSection
{
    private const double Ratio = PriceDistribution.Ratio;
    private const double Lowest = Ratio * Ratio;

    public static void AddTo(HtmlReport page, IReadOnlyList<PriceChance> prices)
    {
        page.Heading("The price distribution");
        page.Paragraph(
            Invariant($"One record with Δ/K = {Ratio}, priced by {PriceDistribution.Draws:N0} menus. ")
                + Invariant($"The lowest price is c* = (Δ/K)² = {Lowest:F2}.")
        );

        string densityCaption =
            "Δ / (2K·π^1.5) between c* and the max price. "
            + Invariant($"The remaining probability, {Ratio}, sits on the max price itself.");
        const string CumulativeCaption = "1 − Δ / (K·√π) from c* on, with a jump to 1 at the max price.";
        page.Figures(
            ("Density", densityCaption, Density(prices)),
            ("Cumulative distribution", CumulativeCaption, Cumulative(prices))
        );
    }

    private static Chart Density(IReadOnlyList<PriceChance> prices)
    {
        var curve = AboveLowest(prices).Select(point => new ChartPoint(point.Price, point.Density));
        var sampled = prices.Select(point => new ChartPoint(point.Price, point.SampledDensity));
        return Compare("Density", [new(Lowest, 1 / (2 * Lowest)), .. curve], sampled);
    }

    private static Chart Cumulative(IReadOnlyList<PriceChance> prices)
    {
        var curve = AboveLowest(prices).Select(point => new ChartPoint(point.Price, point.Cdf));
        var sampled = prices.Select(point => new ChartPoint(point.Price, point.SampledCdf));
        return Compare("Probability", [.. curve, new(1, 1 - Ratio), new(1, 1)], sampled);
    }

    private static IEnumerable<PriceChance> AboveLowest(IReadOnlyList<PriceChance> prices) =>
        prices.Where(point => point.Price > Lowest);

    /// <summary>The formula as a line, which is zero up to the lowest price, and the samples as points.</summary>
    private static Chart Compare(string quantity, ChartPoint[] formula, IEnumerable<ChartPoint> sampled) =>
        new(
            new ChartAxis("Price"),
            new ChartAxis(quantity),
            [
                new("formula", Colour: 0, [new(0, 0), new(Lowest, 0), .. formula], Stroke.Line),
                new("sampled", Colour: 1, sampled, Stroke.Points),
            ]
        );
}
