using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Commands.Campaign;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels import</c>.</summary>
internal sealed class ImportCommand : OneCampaignCommand
{
    private readonly TableArguments _answers = new("ANSWERS", AnswerArguments.Formats);
    private readonly AnswerArguments _layout = new();
    private readonly Option<string[]> _trusted = Several(
        "--trusted",
        "WORKER",
        "Workers whose answers are taken as true."
    );

    public ImportCommand(Terminal terminal)
        : base(terminal, "import", "Give a campaign answers that were got elsewhere, such as a model's. They are free.")
    {
        Add(_trusted);
        _layout.AddTo(this);
        _answers.AddTo(this, typesAreFixed: true);
    }

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var settings = await campaign.LabelSettingsAsync();
        var upload = new AnswerUpload(
            new InputFile(_answers.Path(parsed)),
            _layout.Options(parsed, _answers.Options(parsed)),
            settings,
            parsed.List(_trusted),
            Terminal.Notify
        );
        var imported = await upload.SendAsync(some =>
            campaign.Api.PostAsync<ImportedAnswers>(campaign.Route("/answers"), some)
        );
        Show(parsed, imported, AnswerUpload.Describe(imported));
    }
}
