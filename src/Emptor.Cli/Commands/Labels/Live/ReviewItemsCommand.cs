using Emptor.Cli.Commands.Campaign;
using Emptor.Files.Output;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels review</c>.</summary>
internal sealed class ReviewItemsCommand : OneCampaignCommand
{
    private const int UsualCount = 20;

    private readonly Option<string> _class = Single("--class", "CLASS", "Only the items with this label.");
    private readonly Option<string> _worker = Single("--worker", "NAME", "Only those that this worker answered.");
    private readonly Option<string> _count = Single("--count", "N", $"The number of items. [default: {UsualCount}]");

    public ReviewItemsCommand(Terminal terminal)
        : base(terminal, "review", "List a campaign's most doubtful items as CSV, with their answers.") =>
        this.AddOptions(_class, _worker, _count);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        string query =
            $"class={Uri.EscapeDataString(parsed.GetValue(_class) ?? "")}"
            + $"&worker={Uri.EscapeDataString(parsed.GetValue(_worker) ?? "")}"
            + $"&limit={parsed.Count(_count, CampaignLimits.PageSize) ?? UsualCount}";
        var page = await campaign.Api.GetAsync<ItemPage>(campaign.Route($"/items?{query}"));
        string[] header =
        [
            "item",
            "label",
            "confidence",
            "answers",
            .. page.Items.Take(1).SelectMany(item => item.Record.Keys),
        ];
        Show(parsed, page, _ => CsvOutput.Write(Terminal.Output, header, page.Items.Select(Cells)));
    }

    private static string[] Cells(ItemDocument item)
    {
        string answers = string.Join("; ", (item.Answers ?? []).Select(answer => $"{answer.Worker}: {answer.Label}"));
        string[] cells =
        [
            item.Item,
            item.Label ?? "",
            Phrase.Number(Math.Round(item.Confidence ?? 0, 3)),
            answers,
            .. item.Record.Values,
        ];
        return Array.ConvertAll(cells, Phrase.Printable);
    }
}
