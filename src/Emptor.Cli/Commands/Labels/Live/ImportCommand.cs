using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Commands.Campaign;
using Emptor.Files.Labels;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels import</c>.</summary>
internal sealed class ImportCommand : OneCampaignCommand
{
    private readonly Argument<string> _answers = new("ANSWERS")
    {
        Description = "A table of item, worker, label and perhaps price and confidence, or Label Studio's export.",
    };
    private readonly Option<string[]> _trusted = Several(
        "--trusted",
        "WORKER",
        "Workers whose answers are taken as true."
    );

    public ImportCommand(Terminal terminal)
        : base(terminal, "import", "Give a campaign answers that were got elsewhere, such as a model's. They are free.")
    {
        Add(_answers);
        Add(_trusted);
    }

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var settings = await campaign.LabelSettingsAsync();
        var file = AnswerFile.Read(new InputFile(parsed.GetRequiredValue(_answers)), Terminal.Notify);
        var imported = await new AnswerUpload(file, settings, parsed.List(_trusted)).SendAsync(
            some => campaign.Api.PostAsync<ImportedAnswers>(campaign.Route("/answers"), some),
            Terminal.Notify
        );
        Show(parsed, imported, AnswerUpload.Describe(imported));
    }
}
