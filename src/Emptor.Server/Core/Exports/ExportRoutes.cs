using Emptor.Estimates;
using Emptor.Files;
using Emptor.Learning;

namespace Emptor.Server;

/// <summary>What the buyer of any campaign takes away: the model, the numbers, the wordings and the journal.</summary>
internal static class ExportRoutes
{
    public static void MapExports(this IEndpointRouteBuilder app)
    {
        var exports = app.MapGroup("/v1/campaigns/{id}").WithTags("Exports").RequireAuthorization(Policies.Reader);
        exports
            .MapGet("/model", ModelAsync)
            .Produces<ModelDocument>()
            .WithName("getModel")
            .WithSummary("The model, fitted to every record that is held")
            .WithDescription("The format is json or onnx. Unless the learner is linear, it holds purchased records.");
        exports
            .MapGet("/statistics", StatisticsAsync)
            .WithName("getStatistics")
            .WithSummary("Shares, means and coefficients, each with a 95% interval")
            .WithDescription(
                "The campaign's own number comes first. A record campaign also takes the options of 'emptor estimate': "
                    + "share=COLUMN=VALUE, mean=COLUMN, by=COLUMN, difference=COLUMN=A,B, and linear=COLUMN or "
                    + "logistic=COLUMN=VALUE with predictors=COLUMN,COLUMN."
            );
        exports
            .MapGet("/wordings", Wordings)
            .WithName("listWordings")
            .WithSummary("Each version of what sellers read, with its consent text")
            .WithDescription("A purchase's 'wording' is the number of the one that its seller read.");
        exports
            .MapGet("/journal", Journal)
            .Produces<Stream>(contentType: Download.JsonLines)
            .WithName("getJournal")
            .WithSummary("The journal, which 'emptor audit' checks");
    }

    private static async Task<Download> ModelAsync(
        OpenedCampaign campaign,
        CancellationToken cancellation,
        string format = "json"
    )
    {
        var kind = CampaignJson.Parse<ModelFormat>(format, nameof(format));
        byte[] bytes = ModelFile.ToBytes(await campaign.Live.ModelAsync(cancellation), kind);
        string mediaType = kind == ModelFormat.Json ? "application/json" : "application/octet-stream";
        return new Download($"{campaign.Id}-model.{format}", mediaType, output => output.Write(bytes));
    }

    private static Task<StatisticsDocument> StatisticsAsync(
        OpenedCampaign campaign,
        string[]? share,
        string[]? mean,
        string? by,
        string? difference,
        string? linear,
        string? logistic,
        string[]? predictors,
        HttpRequest request,
        CancellationToken cancellation
    )
    {
        // A misspelt parameter would leave out a number without a word.
        string[] known =
        [
            nameof(share),
            nameof(mean),
            nameof(by),
            nameof(difference),
            nameof(linear),
            nameof(logistic),
            nameof(predictors),
        ];
        if (request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"There is no parameter {Phrase.Quote(unknown)}. They are {Phrase.List(known)}.");
        }

        var query = new StatisticQuery
        {
            Shares = share ?? [],
            Means = mean ?? [],
            By = by,
            Difference = difference,
            Linear = linear,
            Logistic = logistic,
            Predictors = predictors ?? [],
        };
        return campaign.StatisticsAsync(query, cancellation);
    }

    private static WordingList Wordings(OpenedCampaign campaign)
    {
        var wordings = Enumerable.Range(1, campaign.CurrentWording.Number).Select(campaign.Live.WordingOf);

        // Whoever has the completion link can claim a panel's reward.
        return new WordingList([.. wordings.Select(wording => wording with { CompletionUrl = null })]);
    }

    private static Download Journal(OpenedCampaign campaign) =>
        new($"{campaign.Id}-journal.jsonl", Download.JsonLines, output =>
        {
            var pieces = campaign.CallerIsOperator
                ? campaign.Store.EachJournalPiece(campaign.Id)
                : campaign.Live.BuyersJournal();
            foreach (byte[] lines in pieces)
            {
                output.Write(lines);
            }
        });
}

/// <param name="Wordings">The oldest first.</param>
internal sealed record WordingList(CampaignWording[] Wordings);
