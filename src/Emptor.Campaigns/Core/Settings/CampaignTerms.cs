using static Emptor.Campaigns.FieldCheck;

namespace Emptor.Campaigns;

/// <summary>Reads and checks a campaign's budget, arrivals, base pay, prices and fee.</summary>
internal static class CampaignTerms
{
    /// <summary>The terms that every kind has, with the price that one of the file's fields gives.</summary>
    /// <exception cref="InputException">A field is wrong.</exception>
    public static Terms Read(CampaignFile file, Currency currency, int arrivals, Money maxPrice, string priceField)
    {
        var step = file.PriceStep ?? currency.Unit;
        CheckBudget(file.Budget, currency);
        CheckArrivals(arrivals);
        CheckIsPayable(step, "priceStep", currency);
        CheckPrice(maxPrice, priceField, step);
        return new Terms
        {
            Budget = file.Budget,
            Arrivals = arrivals,
            MaxPrice = maxPrice,
            PriceStep = step,
            Fee = ReadFee(file.Fee, currency),
        };
    }

    /// <summary>Checks terms that a kind has added to.</summary>
    public static Terms Checked(Terms terms, Currency currency)
    {
        var step = terms.PriceStep;
        Require(terms.MinPriceIsValid, "minPrice", $"a multiple of the price step, {step}, from zero to the max price");
        CheckBasePay(terms.BasePay, currency);
        var account = new Account(terms);
        CheckCoversBasePay(account, terms.Budget, terms.Arrivals, currency);
        Require(account.CanAffordOffer, "budget", "enough for one sale at the lowest price, with its fee");
        return terms;
    }

    public static void CheckPrice(Money price, string field, Money step) =>
        Require(IsPositiveMultiple(price, step), field, $"a positive multiple of the price step, {step}");

    public static void CheckBudget(Money budget, Currency currency) => CheckIsPayable(budget, "budget", currency);

    public static void CheckIsPayable(Money amount, string field, Currency currency)
    {
        var coin = currency.Unit;
        Require(IsPositiveMultiple(amount, coin), field, $"a positive multiple of {currency.Show(coin)}");
    }

    public static void CheckArrivals(int arrivals)
    {
        bool isInRange = arrivals is >= 1 and <= CampaignLimits.Participants;
        Require(isInRange, "arrivals", $"from 1 to {Phrase.Count(CampaignLimits.Participants)}");
    }

    /// <summary>Checks that a budget leaves the base pay for every planned participant who has not come yet.</summary>
    /// <param name="account">The money so far.</param>
    /// <param name="budget">The total.</param>
    /// <param name="arrivals">The total.</param>
    public static void CheckCoversBasePay(Account account, Money budget, int arrivals, Currency currency)
    {
        var terms = account.Terms;
        var free = account.Free + (budget - terms.Budget);
        long most = (long)account.Balance.ArrivalsUsed() + terms.RecruitsWithin(free);
        string basePay = currency.Show(terms.BasePay) + (terms.Fee.IsFree ? "" : " and its fee");
        string expected = $"at most {Phrase.Count(most)}, since the budget must cover each one's base pay of {basePay}";
        Require(arrivals <= most, "arrivals", expected);
    }

    private static void CheckBasePay(Money basePay, Currency currency)
    {
        if (basePay != Money.Zero)
        {
            CheckIsPayable(basePay, "basePay", currency);
        }
    }

    private static Fee ReadFee(FeeEntry fee, Currency currency)
    {
        Require(Fee.IsRate(fee.Rate), "fee.rate", "a share from 0 to 1, such as 0.02 for 2%");
        Require(fee.Fixed >= Money.Zero, "fee.fixed", "zero or more");
        return Fee.Of(fee.Rate, fee.Fixed, currency.Unit);
    }

    private static bool IsPositiveMultiple(Money amount, Money unit) =>
        amount > Money.Zero && amount.IsMultipleOf(unit);
}
