using Emptor.Files.Reading;
using Emptor.Files.Tables;

namespace Emptor.Server.Kinds.Labels;

/// <summary>A draft of a label campaign, from an uploaded table of items.</summary>
internal static class NewPoolPages
{
    public const string Path = "/campaigns/new/labels";

    public static void MapNewPoolPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages(Path).RequireAuthorization(Policies.Operator).WithMetadata(BodyLimit.Large);
        pages.MapGet("", () => Page.Of<NewPoolPage>());
        pages.MapPost("/columns", (Form form) =>
            Page.Of<PoolColumnsCard>(PoolTable.ItemsIn(ReadTable(form), known: null, ignore: [], notify: _ => { }))
        );
        pages.MapPost("", CreateAsync);
    }

    private static SourceTable ReadTable(Form form) => TableReader.Read(PostedItems.FileIn(form), new ReadOptions());

    private static async Task<IResult> CreateAsync(Form form, CampaignRegistry registry)
    {
        var table = ReadTable(form);
        string? known = form.Text("Known");
        HashSet<int> ticked = [.. form.WholeNumbers("shown")];
        var features = PoolTable.ItemsIn(table, known, ignore: [], notify: _ => { }).Features;
        var byIsShown = table
            .Columns.Index()
            .Where(one => features.Contains(one.Item))
            .ToLookup(one => ticked.Contains(one.Index), one => one.Item.Name);
        var items = PoolTable.ItemsIn(table, known, ignore: byIsShown[false], notify: _ => { });
        string[] classes = form.List("Classes", '\n');
        if (classes is [_])
        {
            throw new InputException("Give at least two classes, each on a line of its own.", "Classes");
        }

        var file = PoolTable.FileFor(items, classes, [.. byIsShown[true]], form.Text("question"), notify: _ => { });
        var settings = (file.WithMoney(form) with { Reading = StoredReading.Of(new ReadOptions(), table) }).Check();
        var upload = PostedItems.Prepare(form, items, settings);
        var draft = registry.Drafts.Add(settings);
        await PostedItems.SendAsync(upload, form, registry, draft.Id, settings, notify: _ => { });
        return Results.Created($"/campaigns/{draft.Id}/edit", value: null);
    }
}
