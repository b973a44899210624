using System.CommandLine;
using Emptor.Campaigns;
using Emptor.Campaigns.Settings;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Server.Operating;

namespace Emptor.Cli.Commands.Campaign;

/// <summary>
/// <c>emptor campaign status</c>, and the commands that call the route of their own name and show the status after it.
/// </summary>
internal sealed class StatusCommand(
    Terminal terminal,
    string name = StatusCommand.OnlyShows,
    string description = "Show where the money stands."
) : OneCampaignCommand(terminal, name, description)
{
    private const string OnlyShows = "status";

    public static void Write(TextWriter output, CampaignStatus status)
    {
        var currency = Currency.Of(status.Currency);
        string openOffers = Wording.Count(status.OpenOffers, "open offer");
        var inPayouts = status.Spent - status.Fees - status.Unpaid;
        string arrivals = $"{Wording.Count(status.Arrivals)} of {Wording.Count(status.PlannedArrivals)} planned";
        string records = Wording.Count(status.Records, "record");

        output.WriteLine($"{Wording.Printable(status.Name)} ({status.Id}) is {CampaignJson.Name(status.State)}.");
        output.WriteLine($"Budget     {currency.Show(status.Budget)}");
        output.WriteLine($"Spent      {currency.Show(status.Spent)}, of which {currency.Show(status.Fees)} is fees");
        output.WriteLine($"Reserved   {currency.Show(status.Reserved)}, for {openOffers}");
        output.WriteLine($"Free       {currency.Show(status.Free)}");
        output.WriteLine($"Unpaid     {currency.Show(status.Unpaid)}, with {currency.Show(inPayouts)} in payouts");
        output.WriteLine($"Arrivals   {arrivals}, from {Wording.Count(status.Invites)} invited");
        output.WriteLine($"Purchases  {Wording.Count(status.Purchases)}, with {records} held");
        if (status.NeedsMoreBudget())
        {
            output.WriteLine("The budget is spent. Further sellers are turned away until 'top-up --budget'.");
        }

        if (status.NeedsMoreArrivals())
        {
            output.WriteLine(
                "Every planned offer has been made. Further sellers are turned away until 'top-up --arrivals'."
            );
        }
    }

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var status = Name == OnlyShows ? await campaign.StatusAsync() : await campaign.ChangeAsync(Name);
        Show(parsed, status, _ => Write(Terminal.Output, status));
    }
}
