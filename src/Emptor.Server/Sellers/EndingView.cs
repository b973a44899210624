using Emptor.Campaigns.Settings;
using Emptor.Server.Pages;

namespace Emptor.Server.Sellers;

/// <summary>Why a seller's page has no form.</summary>
internal enum Ending
{
    Sold,
    Erased,
    Voided,
    Declined,
    Expired,
    Paused,
    Closed,
    Full,
}

/// <summary>A receipt, or the reason that there is no offer.</summary>
internal static class EndingView
{
    public static Page ToPage(
        this Ending ending,
        CampaignSettings settings,
        string invite = "",
        Receipt? receipt = null
    )
    {
        var (title, text) = ending switch
        {
            Ending.Sold => (
                "Your receipt",
                "Thank you. Your answers are sold. Whoever invited you will make the payment, and this link goes on showing your receipt."
            ),
            Ending.Erased => ("Your receipt", "Your answers have been erased. You keep the payment."),
            Ending.Voided => (
                "This sale was cancelled",
                "Your answers have been erased, and there is no payment. Ask whoever invited you for the reason."
            ),
            Ending.Declined => ("No sale", "Your answers have not been kept. Thank you for your time."),
            Ending.Expired => (
                "The offer has expired",
                "Your answers have not been kept. Each invitation gets one offer, so there will not be another."
            ),
            Ending.Paused => (
                "This study is paused",
                "Your invitation is still good. Please open this link again later."
            ),
            Ending.Full => (
                "This study is full",
                "It has made all the offers that it planned. If it adds more, this link will work again."
            ),
            _ => ("This study has closed", "It is no longer buying answers. Thank you for your interest."),
        };
        return new Page(
            settings.File.Name,
            $"""
            <div id="invite" data-invite="{invite}" data-has-ended="{(
                ending is Ending.Paused or Ending.Full ? "" : "yes"
            )}">
              <h1>{settings.File.Name}</h1>
              <section class="card">
                <h2>{title}</h2>
                <p>{text}</p>
                {If(ending != Ending.Voided, Details(settings, receipt))}
                {SellView.Completion(settings.File)}
              </section>
            </div>
            """
        )
        {
            Script = "sell.js",
        };
    }

    private static Html Details(CampaignSettings settings, Receipt? receipt) =>
        receipt is not { Price: { } price, At: { } time, Purchase: { } number }
            ? None
            : $"""
                <p class="amount">{settings.Currency.Show(price)}</p>
                <dl class="facts">
                  {If(settings.File.Buyer.Length > 0, $"<div><dt>Buyer</dt><dd>{settings.File.Buyer}</dd></div>")}
                  <div><dt>Sold on</dt><dd>{Time(time)}</dd></div>
                  <div><dt>Purchase number</dt><dd>{number}</dd></div>
                  <div><dt>Audit code</dt><dd><code>{receipt.Journal?.Hash}</code></dd></div>
                </dl>
                {SellView.Consent(settings.File)}
                """;
}
