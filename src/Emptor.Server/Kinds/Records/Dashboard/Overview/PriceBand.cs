using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>A range of prices, both ends included, and the number of purchases in it.</summary>
internal sealed record PriceBand(Money From, Money To, int Purchases)
{
    private const int MostBands = 8;

    /// <summary>Bands that cover the prices paid, from the lowest to the highest.</summary>
    public static List<PriceBand> Of(OpenedRecordCampaign campaign)
    {
        var terms = campaign.Settings.Terms;
        var paid = campaign.Store.Read(db => db.CountByPrice(campaign.Id));
        var lowest = paid.Count > 0 ? paid.Min(entry => entry.Price) : Money.Zero;
        var highest = paid.Count > 0 ? paid.Max(entry => entry.Price) : terms.MaxPrice;

        List<PriceBand> bands = [];
        var from = lowest;
        foreach (var to in UpperEnds(lowest, highest, terms.PriceStep).Distinct())
        {
            int purchases = paid.Where(entry => entry.Price >= from && entry.Price <= to).Sum(entry => entry.Purchases);
            bands.Add(new PriceBand(from, to, purchases));
            from = to + terms.PriceStep;
        }

        return bands;
    }

    /// <summary>Most prices are small and a few are large, so the bands widen geometrically.</summary>
    private static IEnumerable<Money> UpperEnds(Money lowest, Money highest, Money step)
    {
        double ratio = Math.Pow((double)(lowest + step).Micros / (highest + step).Micros, 1.0 / MostBands);
        for (int bandsAbove = MostBands - 1; bandsAbove > 0; bandsAbove--)
        {
            long micros = (long)(highest.Micros * Math.Pow(ratio, bandsAbove));
            long wholeSteps = micros / step.Micros;
            yield return Money.Max(lowest, Money.FromMicros(wholeSteps * step.Micros));
        }

        yield return highest;
    }
}
