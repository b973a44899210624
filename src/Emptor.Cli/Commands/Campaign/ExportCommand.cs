using Emptor.Files;
using Emptor.Files.Output;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign export</c>.</summary>
internal sealed class ExportCommand : OneCampaignCommand
{
    private readonly Option<string> _out = OptionText.Single(
        "--out",
        "DIR",
        "Where to save them. [default: the campaign's id]"
    );
    private readonly Option<string> _format = OptionText.Single(
        "--format",
        "FORMAT",
        "The records as csv, parquet or jsonl. [default: csv]"
    );

    private readonly Option<bool> _withItems = OptionText.Flag(
        "--with-items",
        "Put the items' own columns beside their labels."
    );

    public ExportCommand(Terminal terminal)
        : base(terminal, "export", "Save the model, the records or the labels, any number, and the journal.") =>
        this.AddOptions(_out, _format, _withItems);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        // A wrong id or key should leave no folder behind.
        var format = parsed.Choice<RecordFormat>(_format) ?? RecordFormat.Csv;
        var status = await campaign.StatusAsync();
        string folder = parsed.GetValue(_out) ?? campaign.Id;
        if (status.Items is not null && format != RecordFormat.Csv)
        {
            throw new InputException("Labels and answers are exported as CSV alone.", "Format");
        }

        if (status.Items is null && parsed.GetValue(_withItems))
        {
            throw new InputException("--with-items is for a campaign that buys labels.");
        }

        OutputFile.CreateFolder(folder);
        if (status.Items is not null)
        {
            var labels = await campaign.ExportLabelsAsync(status, folder, parsed.GetValue(_withItems));
            Show(parsed, labels, _ => WriteLines(labels.Paths()));
            return;
        }

        var files = await campaign.ExportAsync(status, folder, format);
        Show(parsed, files, _ => WriteLines(files.Paths()));
        if (files.Model is not null)
        {
            Terminal.NotifyAll(ModelNotices.Of(ModelFile.Load(files.Model)));
        }

        // A server that does not say whether there is a model is too old to have statistics.
        if (status.HasModel is not null && (await campaign.StatisticsAsync()).Warning is { } warning)
        {
            Terminal.Note(
                status.Statistic is null
                    ? $"The records are fit to train on, but not to estimate from. {warning}"
                    : warning
            );
        }
    }
}
