using Emptor.Files.Output;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Server.Access;
using Emptor.Server.Exports;
using Emptor.Server.Hosting;
using Emptor.Server.Operating;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>Invites from a typed list or a file.</summary>
internal static class InvitePages
{
    public static void MapInvitePages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}/invite").RequireAuthorization(Policies.Operator);
        pages.MapGet("", (OpenedCampaign campaign) => Show(campaign, None));
        pages.MapPost("", InviteAsync).WithMetadata(BodyLimit.Large);
    }

    private static async Task<IResult> InviteAsync(OpenedCampaign campaign, Form form, HttpRequest request)
    {
        try
        {
            List<Notice> notices = [];
            string[] sellers =
            [
                .. form.Text("sellers")
                    ?.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                    ?? [],
                .. form.File("list") is { } file
                    ? SellerList.Read(file, new ReadOptions(), form.Text("column"), notices.Add)
                    : [],
            ];
            var invites = await campaign.InviteAsync(
                sellers.Length > 0 ? sellers : throw new InputException("List some sellers, or choose a file."),
                request
            );
            return form.Text("download") is null
                ? Show(campaign, $"{Warnings(notices.Concat(Recipients.CheckList(sellers)))}{Links(invites)}")
                : Download.Text($"{campaign.Id}-invites.csv", Download.Csv, new InviteList(invites).WriteCsv);
        }
        catch (InputException error)
        {
            return Show(campaign, None, form.Text("sellers")) with { Error = error.Message };
        }
    }

    private static Html Links(Invitation[] invites) =>
        $"""
            <p class="notice">Send each seller their own link. These cannot be shown again, but inviting a seller again gives a new link to the same offer.</p>
            {Table(
                "Links",
                $"<th>Seller</th><th>Link</th>",
                Each(invites, i =>
                    $"""<tr><td class="text">{i.Seller}</td><td class="text"><code>{i.Url}</code></td></tr>"""
                )
            )}
            """;

    private static Html SharedLink(OpenedCampaign campaign, HttpContext context) =>
        campaign.Settings.File.SharedLink is not { } link
            ? None
            : $"""
                <section class="card">
                  <h2>Shared link</h2>
                  <p><code>{context.RequestServices.GetRequiredService<ServerOptions>().Link(
                    context.Request,
                    $"/join/{campaign.Id}"
                )}?{link.Parameter}=</code>…</p>
                  <p class="muted">
                    Your panel platform adds each seller's id.
                    {(
                    link.InvitedOnly
                        ? "Only the ids that you invite below are let in."
                        : "Any id is let in, so one person could take many offers. Check a payout's ids before you pay it."
                )}
                  </p>
                </section>
                """;

    private static Page Show(OpenedCampaign campaign, Html outcome, string? typed = null) =>
        new("Invite sellers", context =>
            $"""
                {campaign.Heading("Invite sellers")}
                {outcome}
                {SharedLink(campaign, context)}
                <form class="card" method="post" enctype="multipart/form-data">
                  {context.FormToken()}
                  <div class="field">
                    <label for="sellers">Sellers</label>
                    <p class="hint" id="sellers-hint">
                      One id or e-mail address to a line, up to {Wording.Count(
                    CampaignLimits.SellersAtOnce
                )}. Payouts name sellers by it. Emptor sends no mail.
                    </p>
                    <textarea id="sellers" name="sellers" rows="6" spellcheck="false" aria-describedby="sellers-hint">{typed}</textarea>
                  </div>
                  <div class="pair">{Input(
                    "list",
                    "Or a file of them",
                    $"type=file"
                )}{Input("column", "Its column, if it has several", None)}</div>
                  <div class="actions"><button class="primary">Show the links</button><button name="download" value="yes">Download them as CSV</button></div>
                </form>
                """
        );
}
