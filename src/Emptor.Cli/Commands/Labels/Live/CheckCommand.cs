using Emptor.Cli.Commands.Campaign;
using Emptor.Files.Output;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Labels;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels check</c>.</summary>
internal sealed class CheckCommand : OneCampaignCommand
{
    private readonly Option<string> _count = Single(
        "--count",
        "N",
        $"The number of items that the check should have in all. [default: {SpotCheck.UsualCount}]"
    );
    private readonly Option<string> _out = Single(
        "--out",
        "FILE.csv",
        "Draw the items, and write those that lack a label here."
    );
    private readonly Option<string> _filled = Single(
        "--filled",
        "FILE.csv",
        "Send that file back, with 'label' filled in."
    );

    public CheckCommand(Terminal terminal)
        : base(terminal, "check", "Measure a campaign's accuracy, by labelling random items yourself.") =>
        this.AddOptions(_count, _out, _filled);

    protected override Task RunAsync(ParseResult parsed, CampaignClient campaign) =>
        (parsed.GetValue(_out), parsed.GetValue(_filled)) switch
        {
            ({ } path, null) => DrawAsync(parsed, campaign, path),
            (null, { } path) when parsed.GetValue(_count) is null => SendAsync(parsed, campaign, path),
            _ => throw new InputException("Give either --out, with any --count, or --filled."),
        };

    private static string[] Cells(ItemDocument item) => [item.Item, "", .. item.Record.Values];

    private async Task DrawAsync(ParseResult parsed, CampaignClient campaign, string path)
    {
        var file = new OutputFile(path);
        if (File.Exists(path))
        {
            throw new InputException(
                $"{InputFile.Quote(path)} exists, and may hold your labels. Choose another name.",
                "Out"
            );
        }

        var request = new DrawRequest(parsed.Count(_count, Limits.SpotChecks) ?? SpotCheck.UsualCount);
        var before = (await campaign.PoolAsync()).SpotCheck;
        var check = await campaign.Api.PostAsync<SpotCheckDocument>(campaign.Route("/spot-check"), request);
        if (check.Checked < before?.Checked)
        {
            Terminal.Note(
                "The last check was out of date, so a new one has begun. The accuracy comes back with its labels."
            );
        }

        if (check.Items is not [var first, ..] items)
        {
            Show(
                parsed,
                check,
                $"No item waits for its label, and {Phrase.Count(check.Checked)} are checked. "
                    + "A larger --count draws more."
            );
            return;
        }

        using var text = new StringWriter();
        CsvOutput.Write(
            text,
            ["item", "label", .. first.Record.Keys.Select(name => name is "item" or "label" ? $"item_{name}" : name)],
            items.Select(Cells)
        );
        file.Write(text.ToString());
        Show(
            parsed,
            check,
            $"Wrote {Phrase.Count(items.Length, "item")} to {InputFile.Quote(path)}. Fill in 'label' from the top, "
                + "and send it with --filled."
        );
    }

    private async Task SendAsync(ParseResult parsed, CampaignClient campaign, string path)
    {
        var settings = await campaign.LabelSettingsAsync();
        var table = TableReader.Read(new InputFile(path), new ReadOptions { Header = true });
        table.Notices.ForEach(Terminal.Notify);
        var (items, labels) = (table.Find("item", setting: null), table.Find("label", setting: null));
        int[] filled =
        [
            .. Enumerable.Range(0, table.RowCount).Where(row => !string.IsNullOrWhiteSpace(labels.Text(row))),
        ];
        if (filled is [])
        {
            throw new InputException($"{InputFile.Quote(path)} has no label yet. Fill in 'label'.");
        }

        if (filled[^1] >= filled.Length)
        {
            Terminal.Note(
                "Some rows in between are blank. If those are the hard items, the accuracy comes out too high."
            );
        }

        var request = new TrueLabelList(Array.ConvertAll(filled, LabelIn));
        var check = await campaign.Api.PostAsync<SpotCheckDocument>(campaign.Route("/spot-check/labels"), request);
        Show(
            parsed,
            check,
            $"{Phrase.Count(check.Checked)} of {Phrase.Count(check.Drawn, "item")} are checked. "
                + "'emptor campaign status' has the accuracy."
        );

        TrueLabel LabelIn(int row)
        {
            try
            {
                int label = settings.RequireClass(labels.Text(row), "label");
                return new TrueLabel(items.Text(row), settings.Schema.Target.Classes[label]);
            }
            catch (InputException error)
            {
                throw new InputException($"In {table.Locate(row)}: {error.Message}");
            }
        }
    }
}
