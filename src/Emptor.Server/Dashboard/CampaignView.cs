using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Reports;
using Emptor.Server.Operating;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>One campaign as it stands. <c>live.js</c> renews the parts that are marked <c>data-live</c>.</summary>
internal sealed class CampaignView(Overview overview)
{
    private readonly CampaignStatus _status = overview.Status;
    private readonly CampaignFile _file = overview.Settings.File;
    private readonly Currency _currency = overview.Settings.Currency;
    private readonly string _path = overview.Campaign.Path();

    /// <summary>
    /// The page asks again once the journal has moved past this. One that awaits an estimate claims to be behind.
    /// </summary>
    private long ShownEntry => _status.Journal.Entry - (overview.EstimateIsPending ? 1 : 0);

    public static Html Badge(Phase phase) =>
        $"""<span class="badge {CampaignJson.Name(phase)}">{phase.ToString()}</span>""";

    public Page ToPage() =>
        new(_file.Name, context =>
            $"""
                <div class="heading">
                  <div>
                    <h1>{_file.Name}</h1>
                    <p class="muted" id="state" data-live data-entry="{ShownEntry}">
                      {Badge(
                    _status.State
                )} {_file.Strategy} strategy · {_file.Protocol} protocol · up to {_currency.Show(_file.MaxPrice)} a record
                    </p>
                  </div>
                  <label class="check muted"><input type="checkbox" id="follow" checked>Update live</label>
                </div>
                <p class="notice bad" id="connection" role="status"></p>
                {If(overview.Campaign.CallerIsOperator, Actions(context))}
                <div id="warnings" data-live>{Each(overview.Warnings(), warning =>
                    $"""<p class="notice warn"><strong>{warning.Title}</strong> {warning.Text}</p>"""
                )}</div>
                {Budget()}
                <section class="card" id="results" data-live>
                  <h2>What it has bought</h2>
                  <dl class="stats">
                    {Stat(
                    $"Records held",
                    Wording.Count(_status.Records),
                    $"from {Wording.Count(_status.Purchases, "purchase")}"
                )}
                    {Estimate()}
                    {Stat(
                    $"Offers made",
                    Wording.Count(_status.Arrivals),
                    $"of {Wording.Count(_status.PlannedArrivals)} planned"
                )}
                    {Stat($"Sellers invited", Wording.Count(_status.Invites), "one offer each")}
                  </dl>
                </section>
                <div class="figures" id="charts" data-live>
                  <figure>
                    <h2>Spending against the plan</h2>
                    {SvgChart.Render(
                    overview.Spending(),
                    "spending",
                    $"{_currency.Show(_status.Spent)} is spent, against a plan of {_currency.Show(overview.Planned)}."
                )}
                    <figcaption>The dashed line is the plan.</figcaption>
                  </figure>
                  <figure><h2>Prices paid</h2>{Prices()}</figure>
                </div>
                <section id="latest" data-live>
                  <h2>Latest purchases</h2>
                  {PurchasesView.Latest(overview.Campaign, overview.Totals, overview.Totals.Purchases, 5).ToTable()}
                  <p><a id="all-purchases" href="{_path}/purchases">All purchases</a></p>
                </section>
                {DownloadsView.Of(overview.Campaign)}
                """
        )
        {
            IsWide = true,
            Script = "live.js",
        };

    private static Html Stat(Html name, string value, string hint) =>
        $"""<div><dt>{name}</dt><dd>{value}</dd><dd class="hint">{hint}</dd></div>""";

    private Html Actions(HttpContext context)
    {
        var (route, verb) = _status.State == Phase.Paused ? ("resume", "Resume") : ("pause", "Pause");
        Html untilClosed = $"""
            <a class="button primary" href="{_path}/invite">Invite sellers</a>
            <form method="post" action="{_path}/{route}">{context.FormToken()}<button>{verb}</button></form>
            <a class="button" href="{_path}/top-up">Top up</a>
            <a class="button" href="{_path}/close">Close</a>
            """;
        return $"""
            <div class="actions" id="actions" data-live="{_status.State.ToString()}">
              {If(_status.State != Phase.Closed, untilClosed)}
              <a class="button" href="{_path}/pay-out">Pay out</a>
              <a class="button" href="{_path}/buyer-key">Buyer's key</a>
            </div>
            """;
    }

    private Html Budget()
    {
        string Share(Money amount) => Percent(amount.ToDouble() / _status.Budget.ToDouble());
        Html Part(string key, string name, Money amount, string hint) =>
            Stat($"""<span class="swatch {key}"></span>{name}""", _currency.Show(amount), hint);
        string fees = _status.Fees > Money.Zero ? $"; {_currency.Show(_status.Fees)} in fees" : "";
        return $"""
            <section class="card" id="money" data-live>
              <h2>Budget of {_currency.Show(_status.Budget)}</h2>
              <svg class="bar" aria-hidden="true">
                <rect class="reserved" width="{Share(_status.Spent + _status.Reserved)}" height="100%"/>
                <rect class="spent" width="{Share(_status.Spent)}" height="100%"/>
                <line class="plan" x1="{Share(overview.Planned)}" x2="{Share(overview.Planned)}" y2="100%"/>
              </svg>
              <dl class="stats">
                {Part("spent", "Spent", _status.Spent, $"{_currency.Show(_status.Unpaid)} still to pay out{fees}")}
                {Part(
                "reserved",
                "Reserved",
                _status.Reserved,
                $"for {Wording.Count(_status.OpenOffers, "open offer")}"
            )}
                {Part(
                "free",
                "Free",
                _status.Free,
                _status.State == Phase.Closed
                    ? "left over"
                    : $"for {Wording.Count(_status.PlannedArrivals - _status.Arrivals, "more offer")}"
            )}
                {Part("plan", "Planned by now", overview.Planned, "at an even pace")}
              </dl>
            </section>
            """;
    }

    private Html Estimate()
    {
        bool isRegression = overview.Settings.Problem.Task == TaskKind.Regression;
        Func<double, string> show = isRegression ? Number : Percent;
        bool isBalanced = overview.Settings.Problem.Goal == Goal.Balanced;
        Html name = $"Estimated {(isRegression ? "RMSE" : isBalanced ? "balanced error" : "error")}";
        if (overview.Estimate is { } estimate)
        {
            return Stat(name, show(estimate.Value), $"90% interval: {show(estimate.Low)} to {show(estimate.High)}");
        }

        string reason =
            !overview.Settings.EstimatesError ? "only adaptive estimates it"
            : overview.EstimateIsPending ? "being worked out"
            : "shown from ten records on";
        return Stat(name, "–", reason);
    }

    private Html Prices()
    {
        var bands = overview.Prices();
        double most = Math.Max(1, bands.Max(band => band.Purchases));
        var rows = Each(bands, band =>
            $"""
                <tr>
                  <th scope="row">{_currency.Plain(
                    band.From
                )}{If(band.From != band.To, $" – {_currency.Plain(band.To)}")}</th>
                  <td class="number">{Wording.Count(band.Purchases)}</td>
                  <td><svg class="bar" aria-hidden="true"><rect class="spent" rx="2" height="100%" width="{Percent(
                    band.Purchases / most
                )}"/></svg></td>
                </tr>
                """
        );
        return $"""<table class="bands"><thead><tr><th>{_currency.Code}</th><th class="number">Purchases</th><td></td></tr></thead><tbody>{rows}</tbody></table>""";
    }
}
