using Emptor.Campaigns.Settings;
using Emptor.Records;
using Emptor.Server.Pages;

namespace Emptor.Server.Sellers;

/// <summary>The seller's form and each step after it. <c>sell.js</c> shows one step at a time.</summary>
/// <param name="settings">The campaign.</param>
/// <param name="invite">What the browser keeps a draft under: the same for all of an invite's tokens.</param>
/// <param name="deadline">When the offer ends, if one is open.</param>
internal sealed class SellView(CampaignSettings settings, string invite, DateTime? deadline)
{
    private CampaignFile File => settings.File;

    private bool IsBroker => settings.Protocol == Protocol.Broker;

    public static Html Consent(CampaignFile file) =>
        If(file.Consent.Length > 0, $"""<h2>What you agree to if you sell</h2><p class="prose">{file.Consent}</p>""");

    public static Html Completion(CampaignFile file) =>
        If(
            file.CompletionUrl is not null,
            $"""<div class="actions"><a class="button primary" href="{file.CompletionUrl}" rel="noreferrer">Finish the study</a></div>"""
        );

    public Page ToPage() =>
        new(
            File.Name,
            $"""
            <div id="invite" data-invite="{invite}" data-protocol="{File.Protocol}" data-currency="{File.Currency}"
                 data-decimals="{settings.Currency.Decimals}" data-is-open="{(deadline is null ? "" : "yes")}">
              <h1>{File.Name}</h1>
              <p class="lead">{(
                string.IsNullOrWhiteSpace(File.Buyer) ? "A buyer" : File.Buyer
            )} would like to buy your answers to a few questions.</p>
              {NeedsScript}
              {About()}
              {Form()}
              {(IsBroker ? Bid() : Offer())}
              <section class="card" data-step="leave" hidden>
                <h2 tabindex="-1">Leave without selling?</h2>
                <p>Nothing that you typed is sent. You cannot use this invitation again.</p>
                <div class="actions"><button class="primary" data-do="decline">Leave</button><button data-do="back">Go back</button></div>
              </section>
              <p class="notice bad" id="trouble" role="alert"></p>
            </div>
            """
        )
        {
            Script = "sell.js",
        };

    private static Html Field(int number, Question question)
    {
        string id = $"answer{number}";
        Html text = $"{question.Text}{If(question.IsOptional, Optional)}",
            error = $"""<p class="error" id="{id}-error" aria-live="polite"></p>""";
        Html data =
            $"""class="field" data-kind="{CampaignJson.Name(question.Kind)}" data-column="{question.Column}" data-optional="{(question.IsOptional ? "yes" : "")}" """;
        if (question.HasButtons)
        {
            var buttons = Each(question.Choices, choice =>
                $"""<label><input type="radio" name="{id}" value="{choice.Value}">{choice.Text}</label>"""
            );
            return $"""<fieldset {data} aria-describedby="{id}-error"><legend>{text}</legend><div class="choices">{buttons}</div>{error}</fieldset>""";
        }

        Html control = question.Kind switch
        {
            CellKind.Category => (Html)
                $"""<select id="{id}" aria-describedby="{id}-error">{Options([("", "Choose…"), .. question.Choices.Select(choice => (choice.Value, choice.Text))])}</select>""",
            CellKind.Date => $"""<input id="{id}" class="short" type="date" aria-describedby="{id}-error">""",
            _ =>
                $"""<input id="{id}" class="short" inputmode="{(question.IsPositive ? "decimal" : "text")}" spellcheck="false" aria-describedby="{id}-error">""",
        };
        return $"""<div {data}><label for="{id}">{text}</label>{control}{error}</div>""";
    }

    private Html About()
    {
        string[] steps = IsBroker
            ?
            [
                "You answer, and name the least that you would accept.",
                "This site works out a price for your answers. If it is at least your amount, they are sold at that price.",
                "If it is less, there is no sale. Your answers are not kept, and the buyer never sees them.",
            ]
            :
            [
                "You answer, and name the least that you would accept. Both stay on your device.",
                "Your device works out the price on offer.",
                "Your answers are sent only if you then choose to sell.",
            ];
        return $"""
            <section class="card" data-step="answers">
              {If(File.Purpose.Length > 0, $"""<h2 tabindex="-1">Why</h2><p class="prose">{File.Purpose}</p>""")}
              <h2 tabindex="-1">How it works</h2>
              <ol>{Each(steps, step => $"<li>{step}</li>")}</ol>
              <p class="muted">Prices can depend on the answers and on chance. They go up to {settings.Currency.Show(
                File.MaxPrice
            )}, and many are far lower.</p>
              {Consent(File)}
            </section>
            """;
    }

    /// <summary>A dialog form sends nothing, even if the script does not load.</summary>
    private Html Form() =>
        $"""
            <form id="answers" method="dialog" novalidate autocomplete="off" data-step="answers">
              {(
                deadline is { } end
                    ? $"""<p class="notice">You have an offer open until {Time(end)}. Fill in the form to see it again.</p>"""
                    : None
            )}
              <section class="card">
                <h2>Your answers</h2>
                {Each(Question.Of(settings).Index(), question => Field(question.Index, question.Item))}
              </section>
              <section class="card">
                <h2>Your lowest price</h2>
                <div class="field" data-kind="amount">
                  <label for="cost">What is the least you would accept for these answers, in {File.Currency}?</label>
                  <p class="hint" id="cost-hint">
                    Your amount does not change the price. If the price is higher, you get the higher price. If it is lower, there is no sale.
                    So it is best to give your true amount.
                  </p>
                  <input id="cost" class="short" inputmode="decimal" spellcheck="false" aria-describedby="cost-hint cost-error">
                  <p class="error" id="cost-error" aria-live="polite"></p>
                </div>
              </section>
              <div class="actions">
                <button class="primary">{(IsBroker ? "Continue" : "See my price")}</button>
                <button type="button" class="quiet" data-do="leave">I don't want to take part</button>
              </div>
            </form>
            """;

    private Html Offer() =>
        $"""
            <section class="card" data-step="offer" hidden>
              <h2 tabindex="-1">Your price</h2>
              <p class="amount" data-show="price"></p>
              <p>You asked for at least <span data-show="cost"></span>. The offer is open until <span data-show="deadline"></span>.</p>
              <p>Your answers have not been sent. Selling sends them, together with your lowest price.</p>
              {Consent(File)}
              <div class="actions"><button class="primary" data-do="accept">Sell my answers</button><button data-do="decline">No, thanks</button></div>
            </section>
            <section class="card" data-step="too-low" hidden>
              <h2 tabindex="-1">No sale this time</h2>
              <p>The price came to <span data-show="price"></span>, which is less than the <span data-show="cost"></span> that you asked for.</p>
              <p>Your answers were not sent. Thank you for your time.</p>
              {Completion(File)}
            </section>
            """;

    private Html Bid() =>
        $"""
            <section class="card" data-step="bid" hidden>
              <h2 tabindex="-1">Ready to send?</h2>
              <p>If the price is <strong data-show="cost"></strong> or more, your answers are sold at that price, and you cannot then say no. If it is less, they are not kept.</p>
              {Consent(File)}
              <div class="actions"><button class="primary" data-do="bid">Send my answers</button><button data-do="back">Go back</button></div>
            </section>
            """;
}
