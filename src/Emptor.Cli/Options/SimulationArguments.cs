using Emptor.Files.Tables;
using Emptor.Learning;
using Emptor.Simulation;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Options;

/// <summary>The options that set the money, the strategies and the market of a simulation.</summary>
internal sealed class SimulationArguments
{
    private static readonly (string, Payment)[] Payments = [("posted", Payment.Posted), ("at-cost", Payment.AtCost)];

    private static readonly (string, BudgetRule)[] BudgetRules =
    [
        ("hard", BudgetRule.Hard),
        ("expected", BudgetRule.InExpectation),
    ];

    private readonly Option<string[]> _budget = Several(
        "--budget",
        "B",
        "The budgets to try, each for the whole bill."
    );
    private readonly BillArguments _bill = new(usualStep: "0.01 with base pay or a fee, and otherwise a millionth");
    private readonly Option<string[]> _strategy = Several("--strategy", "S", StrategyNames.ForSimulations);

    private readonly Option<bool> _labelBlind = Flag(
        "--label-blind",
        "Price without the label, and show what that costs in accuracy."
    );

    private readonly Option<string> _payment = Single(
        "--payment",
        "posted|at-cost",
        "Pay the price that was posted, or only the cost. [default: posted]"
    );

    private readonly Option<string> _budgetRule = Single(
        "--budget-rule",
        "hard|expected",
        "Under 'expected', as in the paper's experiments, the last sale may overspend. [default: hard]"
    );

    private readonly RecruitArguments _recruits = new();
    private readonly TrialArguments _trials = new(defaultTrials: 50);

    public void AddTo(Command command)
    {
        command.Add(_budget);
        _bill.AddTo(command);
        command.AddOptions(_strategy, _labelBlind, _payment, _budgetRule);
        _recruits.AddTo(command);
        _trials.AddTo(command);
    }

    public bool IsLabelBlind(ParseResult parsed) => parsed.GetValue(_labelBlind);

    public SimulationOptions Read(ParseResult parsed, LearnerKind learner, string usualStrategy, Action<Notice> notify)
    {
        if (parsed.GetValue(_budget) is [var text] && LooksLikeThousands(text))
        {
            notify(new Notice($"{Phrase.Quote(text)} is read as two budgets. For one, leave out the comma."));
        }

        var (trials, seed, threads) = _trials.Read(parsed);
        var bill = _bill.Read(parsed);
        var options = new SimulationOptions
        {
            Budgets = [.. parsed.List(_budget).Select(budget => Amount(budget, _budget)).Distinct()],
            MaxPrice = bill.MaxPrice ?? BillTerms.UsualMaxPrice,
            MinPrice = bill.MinPrice ?? Money.Zero,
            PriceStep = bill.PriceStep,
            BasePay = bill.BasePay ?? Money.Zero,
            FeeRate = bill.FeeRate ?? 0,
            FeeFixed = bill.FeeFixed ?? Money.Zero,
            PointWorth = bill.PointWorth,
            Strategies = ReadStrategies(parsed, learner, usualStrategy),
            Payment = parsed.Choice(_payment, Payments) ?? Payment.Posted,
            BudgetRule = parsed.Choice(_budgetRule, BudgetRules) ?? BudgetRule.Hard,
            Trials = trials,
            Seed = seed,
            Threads = threads,
        };
        return _recruits.ApplyTo(options, parsed);
    }

    /// <summary>Whether text such as 1,500 was probably meant as one number.</summary>
    private static bool LooksLikeThousands(string text) =>
        text is [_, ',', >= '1' and <= '9', >= '0' and <= '9', >= '0' and <= '9'];

    private StrategyFactory[] ReadStrategies(ParseResult parsed, LearnerKind learner, string usual)
    {
        var known = Strategies.All(IsLabelBlind(parsed), learner);
        var choices = Array.ConvertAll(known, strategy => (strategy.Name, strategy));
        var names = parsed.List(_strategy).DefaultIfEmpty(usual);
        return [.. names.Select(name => Choice(name, _strategy, choices)).Distinct()];
    }
}
