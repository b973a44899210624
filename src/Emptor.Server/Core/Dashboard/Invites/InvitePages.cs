using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Server;

/// <summary>Invites from a typed list or a file.</summary>
internal static class InvitePages
{
    public static void MapInvitePages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}/invite").RequireAuthorization(Policies.Operator);
        pages.MapGet("", (OpenedCampaign campaign) => Page.Of<InvitePage>(campaign, new InviteOutcome()));
        pages.MapPost("", InviteAsync).WithMetadata(BodyLimit.Large);
    }

    private static async Task<IResult> InviteAsync(OpenedCampaign campaign, Form form, HttpRequest request)
    {
        try
        {
            List<Notice> notices = [];
            string[] sellers = ReadSellers(form, notices.Add);
            var invites = await campaign.InviteAsync(sellers, request, form.Text("tier"));
            if (form.Text("download") is not null)
            {
                return Download.Text($"{campaign.Id}-invites.csv", Download.Csv, new InviteList(invites).WriteCsv);
            }

            notices.AddRange(Recipients.CheckList(sellers));
            return Page.Of<InvitePage>(campaign, new InviteOutcome { Invites = invites, Notices = notices });
        }
        catch (InputException error)
        {
            var page = Page.Of<InvitePage>(
                campaign,
                new InviteOutcome { RefusedList = form.Text("sellers"), Tier = form.Text("tier") }
            );
            return page with { Error = error.Message };
        }
    }

    private static string[] ReadSellers(Form form, Action<Notice> notify)
    {
        List<string> sellers = [.. form.List("sellers", '\n')];
        if (form.File("list") is { } file)
        {
            sellers.AddRange(SellerList.Read(file, new ReadOptions(), form.Text("column"), notify));
        }

        return sellers.Count > 0 ? [.. sellers] : throw new InputException("List some people, or choose a file.");
    }
}

/// <summary>What came of posting the form. It is empty before that.</summary>
internal sealed record InviteOutcome
{
    public IReadOnlyList<Invitation> Invites { get; init; } = [];

    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>What the operator typed, to be corrected.</summary>
    public string? RefusedList { get; init; }

    /// <summary>The tier that they had chosen for it.</summary>
    public string? Tier { get; init; }
}
