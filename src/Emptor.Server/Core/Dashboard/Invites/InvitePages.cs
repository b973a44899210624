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
        var shown = ReadShown(form, request);
        bool downloads = form.Has("download");
        bool namesNobody = form.Text("sellers") is null && form.File("list") is null;
        if (downloads && namesNobody && shown.Length > 0)
        {
            return AsCsv(campaign, shown);
        }

        try
        {
            List<Notice> notices = [];
            string[] sellers = form.Text("known") is { } known ? [known] : ReadSellers(form, notices.Add);
            var invites = await campaign.InviteAsync(sellers, request, form.Text("tier"));
            notices.AddRange(Invitation.NoticesOf(invites));

            // A file can carry no notice, so the page comes first, unless that is only about how a file was read.
            if (downloads && notices.All(notice => notice.Setting is not null))
            {
                return AsCsv(campaign, invites);
            }

            notices.AddRange(Recipients.CheckList(sellers));
            return Page.Of<InvitePage>(campaign, new InviteOutcome { Invites = invites, Notices = notices });
        }
        catch (InputException error)
        {
            var outcome = new InviteOutcome
            {
                Invites = shown,
                RefusedList = form.Text("sellers"),
                Tier = form.Text("tier"),
            };
            return Page.Of<InvitePage>(campaign, outcome) with { Error = error.Message };
        }
    }

    private static Download AsCsv(OpenedCampaign campaign, Invitation[] invites) =>
        Download.Text($"{campaign.Id}-invites.csv", Download.Csv, new InviteList(invites).WriteCsv);

    /// <summary>The links that the page showed. It posts them back, since the server keeps only their hashes.</summary>
    private static Invitation[] ReadShown(Form form, HttpRequest request) =>
        [
            .. form.List("shown", '\n')
                .Select(line => line.Split(' ', 2))
                .Select(parts => Invitation.Of(seller: parts[^1], token: parts[0], request)),
        ];

    private static string[] ReadSellers(Form form, Action<Notice> notify)
    {
        var sellers = PastedSellers.Read(form.List("sellers", '\n'), notify);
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
