using Emptor.Server.Connectors.Prolific;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign prolific</c>.</summary>
internal sealed class ProlificCommand : Command
{
    public ProlificCommand(Terminal terminal)
        : base("prolific", "Recruit and pay through Prolific. The server needs your token.")
    {
        Add(new ConnectStudyCommand(terminal));
        Add(new StudyCommand(terminal, StudyCommand.OnlyShows, "Show the study as Prolific has it."));
        Add(new PublishStudyCommand(terminal));
        Add(new StudyCommand(terminal, "stop", "Have Prolific send no more participants."));
        Add(new ProlificPayCommand(terminal));
        Add(new ResolveTransferCommand(terminal));
    }
}

/// <summary>A command that calls the study's route of its own name, and shows the study after it.</summary>
internal class StudyCommand(Terminal terminal, string name, string description)
    : OneCampaignCommand(terminal, name, description)
{
    public const string OnlyShows = "status";

    protected static Task<StudyDocument> ReadAsync(CampaignClient campaign) =>
        campaign.Api.GetAsync<StudyDocument>(campaign.Route("/prolific"));

    protected virtual Task<StudyDocument> AskAsync(ParseResult parsed, CampaignClient campaign) =>
        Name == OnlyShows ? ReadAsync(campaign) : PostAsync(campaign, request: null);

    protected Task<StudyDocument> PostAsync(CampaignClient campaign, object? request) =>
        campaign.Api.PostAsync<StudyDocument>(campaign.Route($"/prolific/{Name}"), request);

    protected sealed override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var currency = Currency.Of((await campaign.StatusAsync()).Currency);
        var study = await AskAsync(parsed, campaign);
        string[] lines =
        [
            $"Study    {study.Url}",
            $"Status   {study.Status.ToLowerInvariant()}",
            $"Places   {Phrase.Count(study.Places)}, with a reward of {currency.Show(study.Reward)} each",
            $"Cost     {currency.Show(study.Cost)} with Prolific's fee, besides the bonuses",
        ];
        Show(parsed, study, _ => WriteLines(lines.Select(Phrase.Printable)));
        Array.ForEach(study.Obstacles, obstacle => Terminal.Note(obstacle));
    }
}

/// <summary><c>emptor campaign prolific connect</c>.</summary>
internal sealed class ConnectStudyCommand : StudyCommand
{
    private readonly Option<string> _project = Single(
        "--project",
        "ID",
        "The project on Prolific. [default: your first]"
    );
    private readonly Option<string> _minutes = Single(
        "--minutes",
        "N",
        "How long the form takes. [default: from its questions]"
    );

    public ConnectStudyCommand(Terminal terminal)
        : base(terminal, "connect", "Make the draft study, unless it exists. That spends nothing.") =>
        this.AddOptions(_project, _minutes);

    protected override Task<StudyDocument> AskAsync(ParseResult parsed, CampaignClient campaign) =>
        PostAsync(campaign, new ConnectRequest(parsed.GetValue(_project), parsed.Count(_minutes, int.MaxValue)));
}

/// <summary><c>emptor campaign prolific publish</c>.</summary>
internal sealed class PublishStudyCommand : StudyCommand
{
    private readonly SumConfirmation _confirmation = new();

    public PublishStudyCommand(Terminal terminal)
        : base(terminal, "publish", "Show what the study costs and, once that is confirmed, publish it.") =>
        _confirmation.AddTo(this);

    protected override async Task<StudyDocument> AskAsync(ParseResult parsed, CampaignClient campaign)
    {
        var study = await ReadAsync(campaign);
        if (!study.CanPublish)
        {
            return study.Obstacles is [var obstacle, ..] ? throw new InputException(obstacle) : study;
        }

        string action =
            $"Publishing commits {Currency.Of(study.Currency).Show(study.Cost)} "
            + $"for {Phrase.Count(study.Places, "participant")}.";
        return await PostAsync(campaign, new PublishRequest(_confirmation.Read(parsed, Terminal, action, study.Cost)));
    }
}
