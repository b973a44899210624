using Emptor.Campaigns.Kinds.Records;
using Emptor.Estimates;
using Emptor.Files.Tables;

namespace Emptor.Server.Kinds.Records;

/// <summary>Settings that are allowed, but are more often a slip.</summary>
internal static class TermsWarnings
{
    public const string Remedy =
        "Such settings are fixed at the launch. To change them, close it and create another before you invite anyone.";

    public const string ProtocolForANumber =
        "A number relies on sellers stating their true lowest price. "
        + "Only the protocol 'broker' makes that their best choice, since its bid is binding.";

    public static IEnumerable<Notice> OfAll(RecordSettings settings) =>
        OfTerms(settings).Concat(WordingWarnings.Of(settings.File));

    /// <summary>Those about settings that cannot change after the launch.</summary>
    public static IEnumerable<Notice> OfTerms(RecordSettings settings) => OfMoney(settings).Concat(OfPrivacy(settings));

    public static IEnumerable<Notice> OfMoney(RecordSettings settings)
    {
        var currency = settings.Currency;
        var terms = settings.Terms;
        var fixedFee = settings.File.Fee.Fixed;
        if (currency.Code != "XXX" && !Recipients.PaypalLists(currency.Code))
        {
            yield return new Notice($"Neither PayPal nor Prolific lists the currency {currency.Code}. Check the code.");
        }

        if (terms.MaxPrice.Micros > terms.Budget.Micros / 2)
        {
            yield return new Notice(
                $"One sale at the max price of {currency.Show(terms.MaxPrice)} would take most or all of the budget."
            );
        }

        var forPrices = terms.Budget - terms.RecruitCost.Times(terms.Arrivals);
        if (settings.HasBasePay && forPrices < terms.Fee.With(terms.LowestPrice).Times(terms.Arrivals))
        {
            yield return new Notice(
                $"After everyone's base pay, {currency.Show(forPrices)} is left: "
                    + $"too little to pay each seller even the lowest price of {currency.Show(terms.LowestPrice)}."
            );
        }

        if (WhyNoInterval(settings, forPrices) is { } reason)
        {
            yield return new Notice(reason);
        }

        if (fixedFee > terms.MaxPrice)
        {
            yield return new Notice(
                $"The fixed fee of {currency.Show(fixedFee)} for each payment is more than the max price."
            );
        }
    }

    /// <summary>Where sellers cannot be shown a model that hides each record among others.</summary>
    public static IEnumerable<Notice> OfPrivacy(RecordSettings settings)
    {
        const int Fewest = RecordSettings.RecordsBetweenShownModels;
        if (!settings.ShowsModel || !settings.PricesByModel)
        {
            yield break;
        }

        var file = settings.File;
        if (settings.Schema.Layout.HasText)
        {
            yield return new Notice(
                $"Under '{file.Protocol}' sellers see the model, from which they can guess words that others wrote. "
                    + "If the texts are private, use the protocol 'broker'."
            );
        }

        if (file.Strategy == "paper")
        {
            yield return new Notice(
                $"Under '{file.Protocol}' sellers see the model, and 'paper' cannot keep records private in it: "
                    + $"though it changes only every {Fewest} purchases, one record can stand out by its weight. "
                    + "Choose the protocol 'broker', or the strategy 'adaptive'."
            );
        }

        if (file.Arrivals <= Fewest)
        {
            yield return new Notice(
                $"Under '{file.Protocol}' sellers see a model only once {Fewest} purchased records stand behind it. "
                    + $"With {Phrase.Count(file.Arrivals, "arrival")}, no price will learn from a purchase."
            );
        }
    }

    private static string? WhyNoInterval(RecordSettings settings, Money forPrices)
    {
        const int Fewest = SampleWeights.FewestRecords;
        return settings switch
        {
            { Quantity: null } => null,
            { File.Strategy: "flat" } =>
                "A flat price misses the sellers who ask for more, so its purchases cannot support an estimate.",
            _ when forPrices < settings.Terms.Fee.With(settings.Terms.MaxPrice).Times(Fewest) =>
                $"An interval needs {Fewest} offers of the max price, and the {settings.Currency.Show(forPrices)} "
                    + "for prices will hardly cover them. Raise the budget, or lower the max price.",
            _ => null,
        };
    }
}
