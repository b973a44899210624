using System.Globalization;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Labels;
using Emptor.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>What the buyer of a label campaign takes away.</summary>
internal static class LabelExportRoutes
{
    public static void MapLabelExports(this IEndpointRouteBuilder app)
    {
        var exports = app.MapGroup("/v1/campaigns/{id}").WithTags("Labels").RequireAuthorization(Policies.Reader);
        exports
            .MapGet("/labels", LabelsAsync)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getLabels")
            .WithSummary("Each item's label, with the probability of each class and whether it is settled")
            .WithDescription("With columns=true it also has the items' own columns.");
        exports
            .MapGet("/answers", AnswersAsync)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getAnswers")
            .WithSummary("Each answer, as 'emptor labels infer' reads them");
    }

    private static async Task<Download> LabelsAsync(
        OpenedLabelCampaign campaign,
        CancellationToken cancellation,
        bool columns = false
    )
    {
        var advice = await campaign.AdviceAsync(cancellation);
        string[] own = columns ? [.. campaign.Settings.Columns] : [];
        return Download.Text($"{campaign.Id}-labels.csv", Download.Csv, output =>
            LabelCsv.WriteLabels(output, campaign.Classes, EachLabel(advice), (["settled", .. own], FurtherCells))
        );

        IEnumerable<string> FurtherCells(InferredLabel label)
        {
            int item = advice.Labels?.Fit.Pool.FindItem(label.Item)
                ?? throw new InvalidOperationException("No such item.");
            var values = columns ? campaign.Live.Loader.Item(item).ValuesOf(own) : [];
            return own.Select(column => values[column]).Prepend(advice.Labels.IsSettled(item) ? "true" : "false");
        }
    }

    /// <summary>A fit does not know of the spot check's answers, which the export counts too.</summary>
    private static IEnumerable<InferredLabel> EachLabel(PoolAdvice advice)
    {
        if (advice is not { Labels: { } labels, Contents: var contents })
        {
            return [];
        }

        var checks = contents.Answers.Where(contents.Draw.Has).CountBy(answer => answer.Item).ToDictionary();
        return labels.Fit.Items.Select(item =>
            labels.Inference.DescribeWithChecks(item, checks.GetValueOrDefault(item))
        );
    }

    private static async Task<Download> AnswersAsync(OpenedLabelCampaign campaign, CancellationToken cancellation)
    {
        var advice = await campaign.AdviceAsync(cancellation);
        var (workers, answers) = (advice.Contents.Workers, advice.Contents.Answers);

        // The last two columns are there only if they can say anything.
        bool isPlain =
            campaign.Settings.Tiers is [_]
            && workers.All(worker => worker.Tier is not null)
            && answers.All(answer => answer.Confidence is null);
        string[] header = ["item", "worker", "label", "price", "seconds", "confidence", "tier"];
        var columns = isPlain ? ..^2 : ..;
        return Download.Text($"{campaign.Id}-answers.csv", Download.Csv, output =>
            CsvOutput.Write(output, header[columns], answers.Select(answer => Cells(answer)[columns]))
        );

        string[] Cells(PoolAnswer answer)
        {
            var worker = workers[answer.Worker];
            return
            [
                advice.Labels?.Fit.Pool.Items[answer.Item] ?? "",
                worker.Name,
                campaign.Classes[answer.Label],
                campaign.Settings.Currency.Exactly(worker.Price).Plain(worker.Price),
                answer.Seconds?.ToString("0.0", CultureInfo.InvariantCulture) ?? "",
                answer.Confidence is { } confidence ? Phrase.Number(confidence) : "",
                worker.Tier?.Name ?? "",
            ];
        }
    }
}
