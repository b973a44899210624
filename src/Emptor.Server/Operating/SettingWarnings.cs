using Emptor.Campaigns.Settings;
using Emptor.Files.Output;
using Emptor.Files.Tables;

namespace Emptor.Server.Operating;

/// <summary>Settings that are allowed, but are more often a slip.</summary>
internal static class SettingWarnings
{
    public const string Remedy =
        "Such settings are fixed at the launch. To change them, close it and create another before you invite anyone.";

    public const string NoConsent = "There is no consent text, so sellers cannot know what they agree to.";

    public static IEnumerable<Notice> OfAll(CampaignSettings settings) =>
        OfTerms(settings).Concat(OfWords(settings.File));

    /// <summary>Those about settings that cannot change after the launch.</summary>
    public static IEnumerable<Notice> OfTerms(CampaignSettings settings) =>
        OfMoney(settings).Concat(OfPrivacy(settings));

    public static IEnumerable<Notice> OfMoney(CampaignSettings settings)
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

        if (fixedFee > terms.MaxPrice)
        {
            yield return new Notice(
                $"The fixed fee of {currency.Show(fixedFee)} for each payment is more than the max price."
            );
        }
    }

    /// <summary>Where sellers cannot be shown a model that hides each record among others.</summary>
    public static IEnumerable<Notice> OfPrivacy(CampaignSettings settings)
    {
        const int Fewest = CampaignSettings.RecordsBetweenShownModels;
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

    public static IEnumerable<Notice> OfWords(CampaignFile file) => OfIntroduction(file).Concat(OfLanguage(file));

    private static IEnumerable<Notice> OfIntroduction(CampaignFile file)
    {
        if (!file.HasConsent())
        {
            yield return new Notice(NoConsent);
        }

        if (string.IsNullOrWhiteSpace(file.Buyer))
        {
            yield return new Notice("Sellers are not told who the buyer is.");
        }

        if (string.IsNullOrWhiteSpace(file.Purpose))
        {
            yield return new Notice("Sellers are not told the purpose.");
        }
    }

    public static IEnumerable<Notice> OfLanguage(CampaignFile file)
    {
        int inEnglish = PageWords.English.Count(word =>
            (file.Words?.GetValueOrDefault(word.Key) ?? word.Value) == word.Value
        );
        if (!PageWords.IsEnglish(file.Locale) && inEnglish > 0)
        {
            yield return new Notice(
                $"{inEnglish} of the pages' own {PageWords.English.Count} texts are still in English."
            );
        }
    }
}
