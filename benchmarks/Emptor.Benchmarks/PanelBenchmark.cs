using Emptor.Benchmarks.Stock;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks;

/// <summary>
/// Studies of a panel's size, with its asks and its bill, as the tables of <c>docs/benchmarks/panels.md</c>.
/// </summary>
internal sealed class PanelBenchmark(Tasks tasks, TextWriter output)
{
    private const int MaxPrice = 20;
    private const int Budget = 2_000;
    private const int Sellers = 2_000;
    private const int FewTrials = 10;

    private static readonly SimulationOptions Study = new()
    {
        Budgets = [Money.FromMajor(Budget)],
        MaxPrice = Money.FromMajor(MaxPrice),
    };

    private readonly Dataset _clinic = Tasks.Clinic();

    private LearningTask[] Tables => [.. tasks.Binary.Skip(1), .. tasks.Other];

    public void Run()
    {
        Stopping();
        Recruiting();
        Deadlines();
        SmallStudies();
    }

    public void RealAsks()
    {
        int[] budgets = [Budget / 100, Budget];
        var contests = Tables.SelectMany(task =>
            budgets.Select(budget => new Contest(task.Name, task.Data, CostModel.Survey, budget, MaxPrice, Sellers))
        );
        new StockBenchmark(FewTrials, output).Run("Real asks", contests);
    }

    private static StrategyResult Simulate(Dataset data, SimulationOptions options) =>
        Simulator.Run(data, options).Results[0];

    private static string ErrorAndSpend(StrategyResult result) =>
        $"{Markdown.Error(result.Error.Mean)} for {result.Spend.Mean:N0}";

    private void Stopping()
    {
        string[] headings = ["Data", "Survey", "…with a point's worth", "Uniform", "…with a point's worth"];
        output.Table("Stopping", headings, Tables.Select(task => Cells(task.Data).Prepend(task.Name)));

        static IEnumerable<string> Cells(Dataset data)
        {
            foreach (var costs in new[] { CostModel.Survey, CostModel.Uniform })
            {
                var options = Study with { Costs = costs, Arrivals = Sellers, Trials = FewTrials };
                yield return ErrorAndSpend(Simulate(data, options));
                yield return ErrorAndSpend(Simulate(data, options with { PointWorth = Money.FromMajor(100) }));
            }
        }
    }

    private void Recruiting()
    {
        int?[] numbers = [100, 200, 300, 400, 600, 800, 1_600, null];
        output.Table("How many to recruit", ["Recruits", "Error", "± s.e.", "Records"], numbers.Select(Row));

        string[] Row(int? recruits)
        {
            var options = Study with
            {
                BasePay = Money.FromMajor(1),
                Arrivals = recruits,
                RecruitsBest = recruits is null,
            };
            var result = Simulate(_clinic, options);
            return
            [
                recruits is null ? $"`best` ({result.Recruited.Mean:N0})" : $"{recruits:N0}",
                Markdown.Error(result.Error.Mean),
                Markdown.Error(result.Error.StandardError ?? 0),
                $"{result.Bought.Mean:N0}",
            ];
        }
    }

    private void Deadlines()
    {
        const int SmallBudget = 500;
        int[] markets = [135, 1_000];
        double[] guesses = [0.5, 1, 2];
        var rows = markets.SelectMany(sellers => guesses.Select(guess => Row(sellers, (int)(guess * sellers))));
        output.Table("A wrong guess", ["Sellers", "Guess", "Without a deadline", "With one"], rows);

        string[] Row(int sellers, int guess) =>
            [$"{sellers:N0}", $"{guess:N0}", Cell(sellers, guess, false), Cell(sellers, guess, true)];

        string Cell(int sellers, int guess, bool hasDeadline)
        {
            var options = Study with
            {
                Budgets = [Money.FromMajor(SmallBudget)],
                PriceStep = Money.FromMajor(0.01m),
                Strategies = [Strategies.Adaptive(new() { Learner = LearnerKind.Linear })],
                Arrivals = sellers,
                PlannedArrivals = guess,
                HasDeadline = hasDeadline,
            };
            var result = Simulate(_clinic, options);
            return $"{100 * result.Spend.Mean / SmallBudget:F0}%, {100 * result.Recruited.Mean / sellers:F0}%";
        }
    }

    private void SmallStudies()
    {
        (int Sellers, int Budget)[] sizes = [(135, 400), (400, 1_200), (800, 2_400)];
        LearningTask[] tables = [new("Clinic", _clinic, []), .. Tables];
        output.Table(
            "Small studies",
            ["Data", .. sizes.Select(size => $"{size.Sellers} sellers, {size.Budget:N0}")],
            tables.Select(task => sizes.Select(size => Cell(task.Data, size)).Prepend(task.Name))
        );

        static string Cell(Dataset data, (int Sellers, int Budget) size)
        {
            var options = Study with
            {
                Budgets = [Money.FromMajor(size.Budget)],
                Arrivals = size.Sellers,
                Trials = 100,
                EstimateError = true,
            };
            var result = Simulate(data, options);
            return $"{result.Bought.Mean:F0}: {100 * result.Coverage:F0}%, {100 * result.ShareTooLow:F0}%";
        }
    }
}
