using Emptor.Server.Kinds.Labels;

namespace Emptor.Cli.Commands.Campaign;

/// <summary>
/// <c>emptor campaign status</c>, and the commands that call the route of their own name and show the status after it.
/// </summary>
internal sealed class StatusCommand(
    Terminal terminal,
    string name = StatusCommand.OnlyShows,
    string description = "Show where the money stands, and how good the result is."
) : OneCampaignCommand(terminal, name, description)
{
    private const string OnlyShows = "status";

    public static void Write(TextWriter output, CampaignStatus status)
    {
        var currency = Currency.Of(status.Currency);
        string openOffers = Phrase.Count(status.OpenOffers, status.Items is null ? "open offer" : "held item");
        var inPayouts = status.Spent - status.Fees - status.Unpaid - (status.MachineCosts ?? Money.Zero);
        var bill = new Bill(status.BasePay, status.Prices, status.Fees, status.Compensation);
        string parts = NumberText.Parts(currency, bill);
        string finished = status is { Finished: true, State: not Phase.Closed } ? ", and can buy nothing more" : "";
        string records = Phrase.Count(status.Records, "record");

        output.WriteLine(
            $"{Phrase.Printable(status.Name)} ({status.Id}) is {CampaignJson.Name(status.State)}{finished}."
        );
        output.WriteLine($"Budget     {currency.Show(status.Budget)}");
        output.WriteLine($"Spent      {currency.Show(status.Spent)}, {parts}");
        output.WriteLine($"Reserved   {currency.Show(status.Reserved)}, for {openOffers}");
        output.WriteLine($"Free       {currency.Show(status.Free)}");
        output.WriteLine($"Unpaid     {currency.Show(status.Unpaid)}, with {currency.Show(inPayouts)} in payouts");
        if (status.Items is { } items)
        {
            if (status.MachineCosts is { } machines)
            {
                output.WriteLine(
                    $"Machines   {currency.Exactly(machines).Show(machines)} of what is spent, and in no payout"
                );
            }

            output.WriteLine($"Answers    {Phrase.Count(status.Purchases)}, for {Phrase.Count(items, "item")}");
            output.Write(
                status.NeedsMoreBudget() ? "The budget is spent. Workers get no items until 'top-up --budget'.\n" : ""
            );
            return;
        }

        output.WriteLine($"Arrivals   {DescribeArrivals(status)}, from {Phrase.Count(status.Invites)} invited");
        output.WriteLine($"Purchases  {Phrase.Count(status.Purchases)}, with {records} held");
        if (status.Withdrawn > 0)
        {
            string withdrawn = Phrase.Count(status.Withdrawn, "record");
            output.WriteLine(
                $"Withdrawn  {withdrawn}, which earlier exports still hold: delete those, and export again"
            );
        }

        if (status.PointWorth is { } worth)
        {
            output.WriteLine($"Stopping   when one point less error would cost more than {currency.Show(worth)}");
        }

        if (status.Margin is { } margin)
        {
            output.WriteLine($"Stopping   at a margin of error of {Phrase.Number(margin)}");
        }

        if (status.HasStopped())
        {
            output.WriteLine(
                status.Margin is null
                    ? "More data is not worth its price. Further sellers are turned away until 'plan --point-worth'."
                    : "The number is as precise as you asked. Further sellers are turned away until 'plan --margin'."
            );
        }

        if (status.NeedsMoreBudget())
        {
            output.WriteLine("The budget is spent. Further sellers are turned away until 'top-up --budget'.");
        }

        if (status.NeedsMoreArrivals())
        {
            output.WriteLine(
                "Every planned arrival has come. Further sellers are turned away until 'top-up --arrivals'."
            );
        }
    }

    protected override async Task RunAsync(ParseResult parsed, CampaignClient campaign)
    {
        var status = Name == OnlyShows ? await campaign.StatusAsync() : await campaign.ChangeAsync(Name);
        Show(parsed, status, _ => Write(Terminal.Output, status));
        if (status.Statistic is { } name && !WantsJson(parsed))
        {
            var statistic = (await campaign.StatisticsAsync()).Statistics[0];
            Terminal.Output.WriteLine(Phrase.Printable($"Number     {name}: {StatisticsText.InBrief(statistic)}"));
        }
        else if (status.Items is not null && !WantsJson(parsed))
        {
            WriteLines(Describe(await campaign.PoolAsync()));
        }

        if (Name == OnlyShows && status.Items is null && !WantsJson(parsed))
        {
            var summary = await campaign.SummaryAsync();
            string[] paragraphs = [.. summary.Model, .. summary.Warnings];
            WriteLines(paragraphs is [] ? [] : ["", .. paragraphs.Select(Phrase.Printable)]);
        }
    }

    private static IEnumerable<string> Describe(PoolDocument pool)
    {
        if (pool.Imported > 0)
        {
            yield return $"Imported   {Phrase.Count(pool.Imported, "more answer")}";
        }

        if (pool.EstimatedAccuracy is not null)
        {
            yield return $"Labels     {Phrase.Count(pool.Settled)} of {Phrase.Count(pool.Items)} settled";
        }

        if (pool.MeasuredAccuracy is { } measured)
        {
            yield return $"Accuracy   {NumberText.Percent(measured.Estimate)}, "
                + $"by a spot check of {Phrase.Count(measured.Checked, "item")} "
                + $"(95% interval: {NumberText.Percent(measured.Low)} to {NumberText.Percent(measured.High)})";
        }
        else if (pool.EstimatedAccuracy is { } guess)
        {
            yield return $"Accuracy   not measured; Emptor's own guess is {NumberText.Percent(guess)}. "
                + "To measure it, see 'emptor labels check'.";
        }

        if (pool.SpotCheck is { IsOutOfDate: true })
        {
            yield return "Much has changed since the spot check, so its interval is wide. A new one narrows it.";
        }

        foreach (var worker in pool.Workers.Where(worker => worker.Dismissed))
        {
            yield return Phrase.Printable($"Stopped    {worker.Seller ?? worker.Worker}. {worker.Reason}");
        }
    }

    private static string DescribeArrivals(CampaignStatus status)
    {
        string inAll = status is { Deadline: { } deadline, ExpectedArrivals: { } expected }
            ? $"{Phrase.Count(expected)} expected by {deadline:yyyy-MM-dd HH:mm} UTC"
            : $"{Phrase.Count(status.PlannedArrivals)} planned";
        string lapsed = status.Lapsed > 0 ? $" ({Phrase.Count(status.Lapsed)} more expired)" : "";
        return $"{Phrase.Count(status.Arrivals)} of {inAll}{lapsed}";
    }
}
