using System.Text.Json.Nodes;

namespace Emptor.Cli.Commands.Campaign;

/// <summary><c>emptor campaign plan</c>.</summary>
internal sealed class PlanCommand : OneCampaignCommand
{
    private const string None = "none";

    private readonly Option<string> _arrivals = OptionText.Single(
        "--arrivals",
        "T",
        "How many sellers you expect in all. It may be lower than before."
    );

    private readonly Option<string> _deadline = OptionText.Single(
        "--deadline",
        "TIME",
        $"When sellers stop coming: a time such as 2030-01-31T18:00Z, a span such as 7d, or {None}."
    );

    private readonly Option<string> _pointWorth = OptionText.Single(
        "--point-worth",
        "W",
        $"What you would pay for 0.01 less error, or 1% less RMSE. Give {None} to spend the whole budget."
    );

    private readonly Option<string> _margin = OptionText.Single(
        "--margin",
        "M",
        $"For a number: the margin of error at which to stop. Give {None} to spend the whole budget."
    );

    public PlanCommand(Terminal terminal)
        : base(terminal, "plan", "Change how many sellers you expect, the deadline, or when to stop buying.") =>
        this.AddOptions(_arrivals, _deadline, _pointWorth, _margin);

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var request = new JsonObject();
        Add("arrivals", _arrivals, () => parsed.Count(_arrivals, CampaignLimits.Participants));
        Add("deadline", _deadline, () => IsNone(_deadline) ? null : parsed.Time(_deadline));
        Add("pointWorth", _pointWorth, () => IsNone(_pointWorth) ? null : parsed.Amount(_pointWorth)?.Major);
        Add("margin", _margin, () => IsNone(_margin) ? null : parsed.Number(_margin));
        if (request.Count == 0)
        {
            throw new InputException("Say what to change, with --arrivals, --deadline, --point-worth or --margin.");
        }

        var status = await campaign.ChangeAsync("plan", request.ToJsonString());
        Show(parsed, status, _ => StatusCommand.Write(Terminal.Output, status));

        bool IsNone(Option<string> option) => None.Equals(parsed.GetValue(option), StringComparison.OrdinalIgnoreCase);

        void Add(string field, Option<string> option, Func<JsonNode?> read)
        {
            if (parsed.GetValue(option) is not null)
            {
                request[field] = read();
            }
        }
    }
}
