using System.Globalization;
using Emptor.Simulation;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that say how many sellers a simulation has, and how they come.</summary>
internal sealed class RecruitArguments
{
    private const string Best = "best";

    private readonly Option<string> _arrivals = Single(
        "--arrivals",
        "N",
        "The number of sellers that there are. [default: half of the rows]"
    );

    private readonly Option<string> _recruit = Single(
        "--recruit",
        "N|best",
        "How many of them to recruit. [default: best, if there is base pay and no --arrivals]"
    );

    private readonly Option<string> _planned = Single(
        "--planned-arrivals",
        "N",
        "How many the buyer expects, to see what a wrong guess does."
    );

    private readonly Option<bool> _deadline = Flag(
        "--deadline",
        "Sellers come at random times up to a deadline, and the buyer paces by their rate."
    );

    private readonly Option<string> _openOffers = Single(
        "--open-offers",
        "N",
        "Offers that await an answer at once. [default: 1]"
    );

    private readonly Option<string> _warmStart = Single(
        "--warm-start",
        "N",
        "Start from this many labelled rows, as from a pilot."
    );

    public void AddTo(Command command) =>
        command.AddOptions(_arrivals, _recruit, _planned, _deadline, _openOffers, _warmStart);

    /// <summary>Adds them to options that have the money already.</summary>
    public SimulationOptions ApplyTo(SimulationOptions money, ParseResult parsed)
    {
        var options = money with
        {
            Arrivals = parsed.Count(_arrivals, Limits.Rows),
            PlannedArrivals = parsed.Count(_planned, Limits.Rows),
            HasDeadline = parsed.GetValue(_deadline),
            OpenOffers = parsed.Count(_openOffers, Limits.Rows) ?? 1,
            WarmStartRows = parsed.Count(_warmStart, Limits.Rows) ?? 0,
        };
        string? recruit = parsed.GetValue(_recruit)?.Trim();
        if (recruit is null)
        {
            bool isLeftOpen = options is { Arrivals: null, PlannedArrivals: null, HasDeadline: false };
            return options with { RecruitsBest = isLeftOpen && options.BasePay > Money.Zero };
        }

        return recruit.Equals(Best, StringComparison.OrdinalIgnoreCase)
            ? options with
            {
                RecruitsBest = true,
            }
            : WithRecruits(options, recruit);
    }

    private SimulationOptions WithRecruits(SimulationOptions options, string text)
    {
        int most = options.Arrivals ?? Limits.Rows;
        if (!int.TryParse(text, CultureInfo.InvariantCulture, out int recruits) || recruits < 1 || recruits > most)
        {
            throw Invalid(_recruit, text, $"{Best}, or a whole number from 1 to {Phrase.Count(most)}");
        }

        // A simulation would recruit fewer, which is not what was asked.
        foreach (var budget in options.Budgets)
        {
            (options.TermsFor(budget, recruits) with { Arrivals = recruits }).Validate();
        }

        return options with
        {
            Arrivals = recruits,
        };
    }
}
