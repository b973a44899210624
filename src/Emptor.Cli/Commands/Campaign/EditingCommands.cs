using System.Text.Json;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign file</c>.</summary>
internal sealed class FileCommand(Terminal terminal)
    : OneCampaignCommand(
        terminal,
        "file",
        "Print the file of a draft or a campaign, with the wording that is in force."
    )
{
    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign) =>
        Terminal.Write(Terminal.ToJson((await campaign.SettingsAsync()).File));
}

/// <summary><c>emptor campaign edit</c>.</summary>
internal sealed class EditCommand : OneCampaignCommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "The output of 'emptor campaign file' with your changes, or - for standard input.",
    };

    public EditCommand(Terminal terminal)
        : base(terminal, "edit", "Replace a draft's file or, after the launch, correct what sellers read.") =>
        Add(_file);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        string text = TextFile.ReadAll(new InputFile(parsed.GetRequiredValue(_file)));
        var before = (await campaign.SettingsAsync()).File;
        var answer = await campaign.Api.PutAsync<JsonElement>(campaign.Route("/file"), text);
        var saved = CampaignKinds.All.Parse(answer.GetRawText()).File;
        var changes = before.ChangesTo(saved);
        Show(
            parsed,
            saved,
            changes is [] ? "Nothing has changed." : $"Saved, with changes to {string.Join(", ", changes)}."
        );
        Terminal.NotifyAll(WordingWarnings.Of(saved));
    }
}

/// <summary><c>emptor campaign preview</c>.</summary>
internal sealed class PreviewCommand(Terminal terminal)
    : OneCampaignCommand(
        terminal,
        "preview",
        "Print a link to a seller's or a worker's pages, with play money. It works for a day."
    )
{
    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var link = await campaign.Api.PostAsync<PreviewLink>(campaign.Route("/preview"));
        Show(parsed, link, link.Url);
    }
}

/// <summary><c>emptor campaign launch</c>.</summary>
internal sealed class LaunchCommand(Terminal terminal)
    : OneCampaignCommand(terminal, "launch", "Make a draft into a campaign with the same id.")
{
    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var status = await campaign.ChangeAsync("launch");
        Show(parsed, status, _ => StatusCommand.Write(Terminal.Output, status));
        CreateCommand.WarnAfterLaunch(Terminal, await campaign.SettingsAsync());
    }
}

/// <summary><c>emptor campaign discard</c>.</summary>
internal sealed class DiscardCommand(Terminal terminal) : OneCampaignCommand(terminal, "discard", "Delete a draft.")
{
    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign) =>
        Show(parsed, await campaign.Api.PostAsync<JsonElement>(campaign.Route("/discard")), "The draft is deleted.");
}
