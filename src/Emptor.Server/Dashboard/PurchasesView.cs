using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;
using Emptor.Server.Access;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>Some purchases, the newest first, or the one from a seller who was searched for.</summary>
internal sealed class PurchasesView(
    OpenedCampaign campaign,
    Totals totals,
    List<PurchaseRow> rows,
    string? seller = null
)
{
    private readonly string _path = $"{campaign.Path()}/purchases";

    public static PurchasesView Latest(OpenedCampaign campaign, Totals totals, int through, int count) =>
        new(
            campaign,
            totals,
            [.. campaign.Store.EachPurchase(campaign.Id, Math.Max(0, through - count), through).Reverse()]
        );

    public Page ToPage() =>
        new(
            "Purchases",
            $"""
        {campaign.Heading("Purchases")}
        {If(campaign.CallerIsOperator, $"""
            <form class="search" role="search">
              <label for="seller">Seller</label><input id="seller" name="seller" type="search" value="{seller}"><button>Find</button>
            </form>
            """)}
        {ToTable()}
        <div class="actions">
          {If(seller is not null || rows.FirstOrDefault()?.Number < totals.Purchases, $"""<a class="button" href="{_path}">Newest</a>""")}
          {(seller is null && rows is [.., { Number: > 1 } oldest] ? $"""<a class="button" href="{_path}?through={oldest.Number - 1}">Older</a>""" : None)}
        </div>
        """
        )
        {
            IsWide = true,
        };

    public Html ToTable()
    {
        Html headings = $"""
            <th>No.</th>{If(campaign.CallerIsOperator, $"<th>Seller</th>")}
            <th class="number">Price</th><th class="number">Asked</th><th class="number">Weight</th><th>Bought</th><th>State</th>
            {If(campaign.CallerIsOperator, $"""<th><span class="unseen">Actions</span></th>""")}
            """;
        return rows.Count > 0
            ? Table("Purchases", headings, Each(rows, Row))
            : $"""<p class="muted">{(seller is null ? "Nothing has been bought yet." : "Nothing was bought from that seller.")}</p>""";
    }

    private Html Row(PurchaseRow row)
    {
        var (currency, isPaid, isVoided) = (
            campaign.Settings.Currency,
            row.Number <= totals.PaidThrough,
            row.State == PurchaseState.Voided
        );
        Html Link(string route, string verb) =>
            $"""<a id="{route}-{row.Number}" href="{_path}/{row.Number}/{route}" aria-label="{verb} purchase {row.Number}">{verb}</a>""";
        Html links =
            $"{If(row.State == PurchaseState.Held, Link("erase", "Erase"))}{If(!isVoided && !isPaid, Link("void", "Void"))}";
        return $"""
            <tr>
              <td>{row.Number}</td>
              {If(campaign.CallerIsOperator, $"""<td class="text">{row.Seller}</td>""")}
              <td class="number">{currency.Show(row.Price)}</td>
              <td class="number">{currency.Show(row.Cost)}</td>
              <td class="number">{Number(1 / row.BuyProbability)}</td>
              <td class="tight">{Time(row.At)}</td>
              <td class="tight">{(
                isVoided ? "Voided"
                : isPaid ? "In a payout"
                : "Unpaid"
            )}{(row.State == PurchaseState.Erased ? ", erased" : "")}</td>
              {If(campaign.CallerIsOperator, $"""<td class="tight">{links}</td>""")}
            </tr>
            """;
    }
}
