using Emptor.Files.Output;
using Emptor.Server.Kinds.Records;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign review</c>.</summary>
internal sealed class ReviewCommand(Terminal terminal)
    : OneCampaignCommand(terminal, "review", "List the purchases as CSV, the most doubtful first, with the reasons.")
{
    private static readonly string[] Headings = ["purchase", "seller", "doubt", "reasons", "left_out", "price"];

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var review = await campaign.ReviewAsync();
        Show(parsed, review, _ => CsvOutput.Write(Terminal.Output, Headings, review.Purchases.Select(Cells)));

        string flagged = $"{Phrase.Count(review.Flagged)} of {Phrase.Count(review.Records, "record")}";
        string warning = review.LiesSeemCommon ? $"{LieWarning.Title} " : "";
        Terminal.Note($"{warning}Flagged, with a doubt above 0.5: {flagged}. That is a reason to look, and no proof.");
    }

    private static string[] Cells(DoubtDocument doubt) =>
        [
            Phrase.Number(doubt.Purchase.Id),
            doubt.Purchase.Seller ?? "",
            Phrase.Number(doubt.Doubt),
            DoubtDocument.Names(doubt.Reasons),
            doubt.Purchase.LeftOut is true ? "1" : "0",
            doubt.Purchase.Price.ToString(),
        ];
}
