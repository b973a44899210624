using Emptor.Pricing;
using static Emptor.Campaigns.Settings.FieldCheck;

namespace Emptor.Campaigns.Settings;

/// <summary>Reads and checks a campaign's budget, arrivals, prices and fee.</summary>
internal static class CampaignTerms
{
    private const int FeeRateDecimals = 6;

    /// <exception cref="InputException">A field is wrong.</exception>
    public static Terms Read(CampaignFile file, Currency currency)
    {
        var step = file.PriceStep ?? currency.Unit;
        CheckBudget(file.Budget, currency);
        CheckArrivals(file.Arrivals);
        CheckIsPayable(step, "priceStep", currency);
        Require(IsPositiveMultiple(file.MaxPrice, step), "maxPrice", $"a positive multiple of the price step, {step}");

        var terms = new Terms
        {
            Budget = file.Budget,
            Arrivals = file.Arrivals,
            MaxPrice = file.MaxPrice,
            PriceStep = step,
            Fee = ReadFee(file.Fee, currency),
        };
        Require(terms.Fee.With(step) <= file.Budget, "budget", "enough for one price step and its fee");
        return terms;
    }

    public static void CheckBudget(Money budget, Currency currency) => CheckIsPayable(budget, "budget", currency);

    public static void CheckArrivals(int arrivals)
    {
        bool isInRange = arrivals is >= 1 and <= CampaignLimits.Sellers;
        Require(isInRange, "arrivals", $"from 1 to {Wording.Count(CampaignLimits.Sellers)}");
    }

    private static Fee ReadFee(FeeEntry fee, Currency currency)
    {
        bool isShare = fee.Rate is >= 0 and <= 1 && decimal.Round(fee.Rate, FeeRateDecimals) == fee.Rate;
        Require(isShare, "fee.rate", "a share from 0 to 1, such as 0.02 for 2%");
        Require(fee.Fixed >= Money.Zero, "fee.fixed", "zero or more");
        return Fee.Of(fee.Rate, fee.Fixed, currency.Unit);
    }

    private static void CheckIsPayable(Money amount, string field, Currency currency)
    {
        var coin = currency.Unit;
        Require(IsPositiveMultiple(amount, coin), field, $"a positive multiple of {currency.Show(coin)}");
    }

    private static bool IsPositiveMultiple(Money amount, Money unit) =>
        amount > Money.Zero && amount.Micros % unit.Micros == 0;
}
