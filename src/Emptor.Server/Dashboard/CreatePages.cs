using Emptor.Campaigns.Running;
using Emptor.Campaigns.Settings;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Records;
using Emptor.Server.Access;
using Emptor.Server.Hosting;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>A campaign from an uploaded pilot table. The browser sends the table with each request, and none of it is kept.</summary>
internal static class CreatePages
{
    public static void MapCreatePages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/new")
            .RequireAuthorization(Policies.Operator)
            .WithMetadata(BodyLimit.Large);
        pages.MapGet("", CreateView.ToPage);
        pages.MapPost("/columns", (Form form) =>
            Results.Text(CreateView.Columns(Pilot(form)).ToString(), Page.MediaType)
        );
        pages.MapPost("/advice", (Form form) => Results.Text(AdviceOnGoal(form)));
        pages.MapPost("", (Form form, CampaignRegistry registry) =>
            Results.Created($"/campaigns/{registry.Create(new(ReadFile(form))).Id}", null)
        );
    }

    /// <summary>What the form offers to do with a column until the operator says otherwise.</summary>
    public static ColumnUse UsualUse(this SourceColumn column) =>
        column.Type switch
        {
            ColumnType.Number or ColumnType.Date => ColumnUse.Number,
            ColumnType.Category => ColumnUse.Category,
            _ => ColumnUse.None,
        };

    /// <summary>Suggests the balanced goal if a class of the chosen label is rare. Otherwise it is empty.</summary>
    private static string AdviceOnGoal(Form form)
    {
        if (form.Text("goal") is not null || ToDataset(Pilot(form), form).RareClass() is not var (name, share))
        {
            return "";
        }

        return $"Only {Parts.Percent(share)} of the rows are {Wording.Quote(name)}, so the model may seldom predict "
            + "that. If finding them matters, aim for each class alike.";
    }

    private static SourceTable Pilot(Form form) =>
        TableReader.Read(
            form.File("pilot") ?? throw new InputException("Choose a pilot table.", "pilot"),
            Reading(form)
        );

    private static ReadOptions Reading(Form form) =>
        ReadSettings.Parse(setting => form.Text(setting.Name)) with
        {
            Missing = List(form, nameof(ReadOptions.Missing)),
        };

    private static string[] List(Form form, string name) =>
        form.Text(name)?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    private static Dataset ToDataset(SourceTable table, Form form)
    {
        var changed = table
            .Columns.Index()
            .Select(column =>
                (
                    Column: column.Item,
                    Use: form.Text($"use{column.Index}") is { } use
                        ? CampaignJson.Parse<ColumnUse>(use, "use")
                        : column.Item.UsualUse()
                )
            )
            .Where(choice => choice.Use != choice.Column.UsualUse())
            .ToLookup(choice => choice.Use, choice => choice.Column.Name);
        table.SetTypes(changed[ColumnUse.Number], changed[ColumnUse.Category]);
        var options = new DatasetOptions
        {
            Label = table.Columns.ElementAtOrDefault(form.Count("Label") ?? -1)?.Name
                ?? throw new InputException("Choose the column to predict.", "Label"),
            Positive = List(form, nameof(DatasetOptions.Positive)),
            Task = form.Text(nameof(DatasetOptions.Task)) is { } task
                ? CampaignJson.Parse<TaskKind>(task, nameof(DatasetOptions.Task))
                : null,
            Ignore = [.. changed[ColumnUse.None]],
        };
        return table.ToDataset(options, _ => { });
    }

    private static CampaignFile ReadFile(Form form)
    {
        var table = Pilot(form);
        var file = CampaignFile.FromPilot(
            ToDataset(table, form),
            form.Amount("budget") ?? default,
            form.Amount("maxPrice") ?? default,
            form.Count("arrivals") ?? 0
        );
        var questions = table
            .Columns.Index()
            .ToDictionary(column => column.Item.Name, column => form.Text($"question{column.Index}"));
        return file with
        {
            Name = form.Text("name") ?? file.Name,
            Buyer = form.Text("buyer") ?? "",
            Purpose = form.Text("purpose") ?? "",
            Consent = form.Text("consent") ?? "",
            Currency = form.Text("currency")?.ToUpperInvariant() ?? file.Currency,
            Protocol = form.Text("protocol") ?? file.Protocol,
            Strategy = form.Text("strategy") ?? file.Strategy,
            Learner = form.Text("learner") ?? file.Learner,
            Goal = form.Text("goal"),
            Reading = StoredReading.Of(Reading(form), table),
            LabelBlind = form.Text("labelBlind") is not null,
            PriceStep = form.Amount("priceStep"),
            Fee = new() { Rate = form.Number("fee.rate") / 100 ?? 0, Fixed = form.Amount("fee.fixed") ?? default },
            OfferTimeoutSeconds = 60 * form.Count("offerTimeoutSeconds") ?? file.OfferTimeoutSeconds,
            SharedLink = form.Text("sharedLink.parameter") is { } parameter
                ? new(parameter, InvitedOnly: form.Text("anyId") is null)
                : null,
            CompletionUrl = form.Text("completionUrl"),
            Questions = file.Questions.ToDictionary(
                question => question.Key,
                question => questions.GetValueOrDefault(question.Key) ?? question.Value
            ),
        };
    }
}

/// <summary>How sellers are asked for a column.</summary>
internal enum ColumnUse
{
    Number,
    Category,
    None,
}
