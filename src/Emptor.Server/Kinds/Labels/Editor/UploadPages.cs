using Emptor.Files.Labels;
using Emptor.Files.Tables;

namespace Emptor.Server.Kinds.Labels;

/// <summary>Adds items to a label campaign, and imports answers.</summary>
internal static class UploadPages
{
    public static void MapUploadPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}")
            .RequireAuthorization(Policies.Operator)
            .WithMetadata(BodyLimit.Large);
        pages.MapGet("/add", (OpenedLabelCampaign campaign) => Page.Of<AddItemsPage>(campaign));
        pages.MapPost("/add", (OpenedLabelCampaign campaign, Form form, CampaignRegistry registry) =>
            UploadAsync(Page.Of<AddItemsPage>(campaign), notify => AddAsync(campaign, form, registry, notify))
        );
        pages.MapGet("/import", (OpenedLabelCampaign campaign) => Page.Of<ImportPage>(campaign));
        pages.MapPost("/import", (OpenedLabelCampaign campaign, Form form) =>
            UploadAsync(Page.Of<ImportPage>(campaign), notify => ImportAsync(campaign, form, notify))
        );
    }

    /// <summary>Shows the page again, with what came of the upload.</summary>
    private static async Task<Page> UploadAsync(Page page, Func<Action<Notice>, Task<string>> upload)
    {
        try
        {
            List<string> notices = [];
            string outcome = await upload(notice => notices.Add(notice.Message));
            return page with { Notice = string.Join(' ', notices.Prepend(outcome)) };
        }
        catch (InputException error)
        {
            return page with { Error = error.Message };
        }
    }

    private static async Task<string> AddAsync(
        OpenedLabelCampaign campaign,
        Form form,
        CampaignRegistry registry,
        Action<Notice> notify
    )
    {
        var settings = campaign.Settings;
        var table = PoolTable.ReadMore(PostedItems.FileIn(form), new ReadOptions(), settings, notify);
        var upload = PostedItems.Prepare(
            form,
            PoolTable.ItemsIn(table, form.Text("known"), ignore: [], notify),
            settings
        );
        return (await PostedItems.SendAsync(upload, form, registry, campaign.Id, settings, notify)).Describe();
    }

    private static async Task<string> ImportAsync(OpenedLabelCampaign campaign, Form form, Action<Notice> notify)
    {
        var file = form.File("answers") ?? throw new InputException("Choose a file of answers.");
        var options = new AnswerOptions
        {
            Table = new ReadOptions { Missing = form.List("missing", ',') },
            ItemColumn = form.Text("itemColumn"),
            WorkerColumn = form.Text("workerColumn"),
            LabelColumn = form.Text("labelColumn"),
            Question = form.Text("question"),
            Layout = AnswerOptions.Layouts.Check(form.Text("layout")),
        };
        var upload = new AnswerUpload(file, options, campaign.Settings, form.List("trusted", ','), notify);
        return AnswerUpload.Describe(await upload.SendAsync(some => PoolRequests.ImportAsync(campaign.Live, some)));
    }
}
