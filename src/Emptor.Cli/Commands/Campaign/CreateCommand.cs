using Emptor.Campaigns.Kinds.Records;
using Emptor.Files.Tables;
using Emptor.Server.Kinds.Records;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign create</c>.</summary>
internal sealed class CreateCommand : ServerCommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A campaign file from 'emptor init', or - for standard input.",
    };
    private readonly Option<bool> _draft = OptionText.Flag(
        "--draft",
        "Keep it as a draft, to edit and preview before its launch."
    );

    public CreateCommand(Terminal terminal)
        : base(terminal, "create", "Create a campaign, and print its id.")
    {
        Add(_file);
        Add(_draft);
    }

    /// <summary>Says what looks like a slip in a campaign that has just been launched, and what can be done.</summary>
    public static void WarnAfterLaunch(Terminal terminal, CampaignSettings settings)
    {
        Warn(settings is RecordSettings records ? TermsWarnings.OfTerms(records) : [], TermsWarnings.Remedy);
        Warn(
            WordingWarnings.Of(settings.File),
            $"'emptor campaign edit' corrects what {settings.File.Participant()}s read."
        );

        void Warn(IEnumerable<Notice> warnings, string remedy)
        {
            if (warnings.ToList() is [_, ..] some)
            {
                terminal.NotifyAll([.. some, new Notice(remedy)]);
            }
        }
    }

    protected override async Task RunAsync(ParseResult parsed, ApiClient api)
    {
        string text = TextFile.ReadAll(new InputFile(parsed.GetRequiredValue(_file)));
        if (parsed.GetValue(_draft))
        {
            var draft = await api.PostAsync<DraftSummary>("/v1/campaigns/drafts", text);
            Show(parsed, draft, draft.Id);
            var settings = CampaignKinds.All.Parse(text);
            Terminal.NotifyAll(
                settings is RecordSettings records ? TermsWarnings.OfAll(records) : WordingWarnings.Of(settings.File)
            );
            return;
        }

        var created = await api.PostAsync<CampaignStatus>("/v1/campaigns", text);
        Show(parsed, created, created.Id);
        WarnAfterLaunch(Terminal, CampaignKinds.All.Parse(text));
    }
}
