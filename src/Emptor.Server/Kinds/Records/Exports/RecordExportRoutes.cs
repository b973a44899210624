using System.ComponentModel;
using System.Text;
using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>What only a record campaign's buyer takes away: the records, their seals and the model's error.</summary>
internal static class RecordExportRoutes
{
    public static void MapRecordExports(this IEndpointRouteBuilder app)
    {
        var exports = app.MapGroup("/v1/campaigns/{id}").WithTags("Exports").RequireAuthorization(Policies.Reader);
        exports
            .MapGet("/estimate", EstimateAsync)
            .WithName("getEstimate")
            .WithSummary("The model's error, estimated from the purchases alone");
        exports
            .MapGet("/records", RecordsAsync)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getRecords")
            .WithSummary("The records, with price, cost, buy probability, weight and doubt")
            .WithDescription("The format is csv, parquet or jsonl.");
        exports
            .MapGet("/seals", Seals)
            .Produces<Stream>(contentType: Download.JsonLines)
            .WithName("getSeals")
            .WithSummary("Under sealed: each record as its seller wrote it, with what opens its seal")
            .WithDescription("'emptor audit --seals' checks them against the journal.");
    }

    private static async Task<EstimateDocument> EstimateAsync(
        OpenedRecordCampaign campaign,
        CancellationToken cancellation
    )
    {
        var estimate = await campaign.Live.Models.EstimateAsync(cancellation);
        int? needed = estimate is null ? RecordsNeeded(campaign) : null;
        return new EstimateDocument(campaign.Settings.Problem.Metric, estimate, needed);
    }

    private static int? RecordsNeeded(OpenedRecordCampaign campaign)
    {
        var totals = campaign.ReadTotals();
        return campaign.Settings.RecordsNeededToEstimate(totals.Purchases - totals.Erased);
    }

    private static async Task<Download> RecordsAsync(
        OpenedRecordCampaign campaign,
        [DefaultValue("csv")] string? format,
        CancellationToken cancellation
    )
    {
        // With a default of its own, the routes' generator would confuse this handler with the model's.
        format ??= "csv";
        var kind = CampaignJson.Parse<RecordFormat>(format, nameof(format));
        var review = await campaign.Live.Reviews.LatestAsync(cancellation);
        var sample = await campaign.Live.Samples.LoadAsync(cancellation);
        var purchases = campaign.Store.EachPurchase(campaign.Id, 0, review.Records.Through);
        var export = new RecordExport(campaign.Settings.Schema, ToExport(purchases, review, sample), sample.Weights);
        string mediaType = kind switch
        {
            RecordFormat.Csv => Download.Csv,
            RecordFormat.Jsonl => Download.JsonLines,
            _ => "application/vnd.apache.parquet",
        };
        return new Download($"{campaign.Id}-records.{format}", mediaType, output => export.Write(output, kind));
    }

    private static IEnumerable<ExportedRecord> ToExport(
        IEnumerable<PurchaseRow> purchases,
        CampaignReview review,
        CampaignSample sample
    )
    {
        var doubtOf = review.MostDoubtfulFirst.ToDictionary(reviewed => reviewed.Purchase, reviewed => reviewed.Doubt);
        foreach (var row in purchases)
        {
            if (row.Record is { } record)
            {
                yield return new ExportedRecord(
                    row.Number,
                    record.Cells,
                    row.Price,
                    row.Cost,
                    sample.ProbabilityOf(row)
                )
                {
                    Doubt = DoubtDocument.Rounded(doubtOf[row.Number]),
                    Reasons = DoubtDocument.Names(doubtOf[row.Number].Reasons),
                    IsLeftOut = row.IsLeftOut,
                    WordingRead = row.Wording,
                };
            }
        }
    }

    private static Download Seals(OpenedRecordCampaign campaign)
    {
        if (campaign.Settings.Protocol != Protocol.Sealed)
        {
            throw new RefusalException(Refusal.WrongProtocol, "This campaign is not sealed, so it has no seals.");
        }

        int lastPurchase = campaign.ReadTotals().Purchases;
        return new Download($"{campaign.Id}-seals.jsonl", Download.JsonLines, output =>
        {
            foreach (var row in campaign.Store.EachPurchase(campaign.Id, 0, lastPurchase))
            {
                if (row.Record is { Opening: { } opening } record)
                {
                    string line = CampaignJson.Write(new OpenedSeal(row.Number, record.Cells, opening));
                    output.Write(Encoding.UTF8.GetBytes(line + "\n"));
                }
            }
        });
    }
}

/// <summary>How good the model is.</summary>
/// <param name="Metric">error-rate, balanced-error, or rmse for a regression.</param>
/// <param name="Error">
/// The estimate with its 90% interval. It is absent with few purchases, and for strategies that make none.
/// </param>
/// <param name="RecordsNeeded">While there are too few: how many more an estimate needs.</param>
internal sealed record EstimateDocument(string Metric, ErrorEstimate? Error = null, int? RecordsNeeded = null);
