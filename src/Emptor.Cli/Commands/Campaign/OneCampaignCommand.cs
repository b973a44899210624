namespace Emptor.Cli.Commands.Campaign;

/// <summary>A command about one campaign.</summary>
internal abstract class OneCampaignCommand : ServerCommand
{
    private readonly Argument<string> _id = new("ID") { Description = "The campaign's id." };

    protected OneCampaignCommand(Terminal terminal, string name, string description)
        : base(terminal, name, description) => Add(_id);

    protected abstract Task RunAsync(ParseResult parsed, CampaignClient campaign);

    protected sealed override Task RunAsync(ParseResult parsed, ApiClient api)
    {
        string typed = parsed.GetRequiredValue(_id);
        string id = typed.Trim();
        if (id.Length == 0 || !id.All(char.IsAsciiLetterOrDigit))
        {
            throw new InputException(
                $"{Phrase.Quote(typed)} is not a campaign's id. 'emptor campaign list' shows them."
            );
        }

        return RunAsync(parsed, new CampaignClient(api, id));
    }
}
