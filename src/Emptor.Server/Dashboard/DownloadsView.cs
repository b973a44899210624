using Emptor.Files.Output;
using Emptor.Server.Access;
using Emptor.Server.Payouts;

namespace Emptor.Server.Dashboard;

/// <summary>Links to a campaign's files. They lead to the API, which a sign-in may read.</summary>
internal static class DownloadsView
{
    public static Html Of(OpenedCampaign campaign)
    {
        string api = $"/v1/campaigns/{campaign.Id}";
        return $"""
            {(campaign.CallerIsOperator ? Payouts(campaign) : None)}
            <h2>Downloads</h2>
            <dl class="card facts">
              <div>
                <dt>Records, with prices and weights</dt>
                <dd><a href="{api}/records">CSV</a> · <a href="{api}/records?format=parquet">Parquet</a> · <a href="{api}/records?format=jsonl">JSON Lines</a></dd>
              </div>
              <div>
                <dt>Model{If(campaign.Settings.ModelMayHoldRecords, $", which holds purchased records")}</dt>
                <dd><a href="{api}/model">JSON</a> · <a href="{api}/model?format=onnx">ONNX</a></dd>
              </div>
              <div><dt>For an audit</dt><dd><a href="{api}/journal">Journal</a></dd></div>
              {If(
                campaign.CallerIsOperator,
                $"""<div><dt>Settings</dt><dd><a href="{api}/file" download="{campaign.Id}-campaign.json">Campaign file</a></dd></div>"""
            )}
            </dl>
            """;
    }

    private static Html Payouts(OpenedCampaign campaign)
    {
        var payouts = campaign.Payouts();
        var rows = Each(Enumerable.Reverse(payouts), payout =>
            $"""
                <tr>
                  <td>{payout.Id}</td>
                  <td class="tight">{Each(payout.Files, file =>
                    $"""<a href="{file.Path}">{Name(file.Format)}{If(file.Part > 1, $" {file.Part}")}</a>"""
                )}</td>
                  <td class="number">{campaign.Settings.Currency.Show(payout.Total)}</td>
                  <td class="number">{Wording.Count(payout.Payments)}</td>
                  <td class="tight">{Time(payout.Created)}</td>
                </tr>
                """
        );
        return $"""
            <section id="payouts" data-live>
              <h2>Payouts</h2>
              <p class="muted">{(
                payouts.Length == 0
                    ? "There has been no payout yet."
                    : "Each batch comes in several formats. Pay it once, from one of them."
            )}</p>
              {If(
                payouts.Length > 0,
                Table(
                    "Payouts",
                    $"""<th>Batch</th><th>Files</th><th class="number">Total</th><th class="number">Sellers</th><th>Made</th>""",
                    rows
                )
            )}
            </section>
            """;
    }

    private static string Name(PayoutFormat format) =>
        format switch
        {
            PayoutFormat.Csv => "CSV",
            PayoutFormat.Prolific => "Prolific",
            _ => "PayPal",
        };
}
