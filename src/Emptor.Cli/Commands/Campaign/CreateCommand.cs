using System.CommandLine;
using Emptor.Campaigns.Settings;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Files.Input;
using Emptor.Files.Tables;
using Emptor.Server.Operating;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign create</c>.</summary>
internal sealed class CreateCommand : ServerCommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A campaign file from 'emptor init', or - for standard input.",
    };

    public CreateCommand(Terminal terminal)
        : base(terminal, "create", "Create a campaign, and print its id.") => Add(_file);

    protected override async Task RunAsync(ParseResult parsed, ApiClient api)
    {
        string text = TextFile.ReadAll(new InputFile(parsed.GetRequiredValue(_file)));
        var created = await api.PostAsync<CampaignStatus>("/v1/campaigns", text);
        Show(parsed, created, created.Id);

        var settings = CampaignSettings.Parse(text);
        List<Notice> warnings =
        [
            .. SettingWarnings.OfMoney(settings),
            .. SettingWarnings.OfPrivacy(settings),
            .. SettingWarnings.OfWords(settings.File),
        ];
        if (warnings.Count > 0)
        {
            Terminal.NotifyAll(warnings);
            Terminal.Note(SettingWarnings.Remedy);
        }
    }
}
