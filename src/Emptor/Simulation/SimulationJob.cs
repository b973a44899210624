using System.Runtime.CompilerServices;
using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>One call of <see cref="Simulator.Run"/>: the state that its parallel trials share.</summary>
internal sealed class SimulationJob
{
    private readonly Dataset _data;
    private readonly SimulationOptions _options;
    private readonly IProgress<double>? _progress;
    private readonly CancellationToken _cancellation;
    private readonly RunPlan _plan;
    private readonly Threads _fitThreads;

    /// <summary>For each run of the plan, the model of the first trial.</summary>
    private readonly Model[] _firstModels;

    /// <summary>The strategies and learners seen so far, as a set that does not keep them alive.</summary>
    private readonly ConditionalWeakTable<object, object?> _used = [];
    private long _runsDone;

    public SimulationJob(
        Dataset data,
        SimulationOptions options,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        _plan = new RunPlan(data, options);
        _data = data;
        _options = options;
        _progress = progress;
        _cancellation = cancellation;
        _firstModels = new Model[_plan.Runs.Count];

        // With fewer trials than threads, the spare ones help with the fits.
        int threads = options.Threads ?? Environment.ProcessorCount;
        _fitThreads = new Threads(Math.Max(1, threads / options.Trials), cancellation);
    }

    public SimulationResult Run()
    {
        var trials = TrialRunner.Run(_options.Trials, _options.Threads, RunTrial, progress: null, _cancellation);
        List<StrategyResult> results = [];
        foreach (var cell in _plan.Cells)
        {
            var outcomes = Array.ConvertAll(trials, trial => trial[cell.Run]);
            results.Add(new StrategyResult(cell.Strategy, cell.Budget, outcomes, _firstModels[cell.Run]));
        }

        return new SimulationResult(_plan.Arrivals, results);
    }

    private RunOutcome[] RunTrial(int number)
    {
        var trial = new Trial(_data, _options, number);
        List<RunTotals> totals = [];
        var tests = trial.Test(RunEach(), _fitThreads);
        return [.. tests.Zip(totals, (test, run) => new RunOutcome(test, run))];

        // The runs are made as the test asks for their models, so that few models are in memory at once.
        IEnumerable<Predictor> RunEach()
        {
            foreach (var (index, run) in _plan.Runs.Index())
            {
                var buyer = Start(trial, run);
                var liars = Buy(trial, buyer);
                var model = new Model(trial.Schema, buyer.FitPredictor(_fitThreads));
                if (number == 0)
                {
                    _firstModels[index] = model;
                }

                var estimate = _options.EstimateError ? buyer.EstimateModelError(_cancellation) : null;
                totals.Add(RunTotals.Of(buyer, estimate) with { Liars = liars });
                ReportRunDone();
                yield return model.Predictor;
            }
        }
    }

    private Buyer Start(Trial trial, PlannedRun run)
    {
        _cancellation.ThrowIfCancellationRequested();
        var buyer = trial.Start(run.Strategy, run.Budget);
        object learnerOrStrategy = (object?)buyer.Strategy.Learner ?? buyer.Strategy;
        if (!_used.TryAdd(learnerOrStrategy, null))
        {
            throw new InputException(
                $"{Phrase.Quote(run.Strategy.Name)} uses one strategy or learner twice, "
                    + "which would show it the test rows. Make a new one for each run.",
                nameof(SimulationOptions.Strategies)
            );
        }

        return buyer;
    }

    /// <returns>What became of the liars, if the options have any.</returns>
    private LiarTally? Buy(Trial trial, Buyer buyer)
    {
        if (_options.Liars is null)
        {
            trial.Run(buyer);
            return null;
        }

        List<(Purchase Purchase, bool IsLie)> sales = [];
        trial.Run(buyer, onPurchase: (seller, purchase) => sales.Add((purchase, trial.Sellers.Lies?[seller] is true)));
        var review = Review.Of(trial.Schema, trial.Problem, buyer.Terms, sales.ConvertAll(sale => sale.Purchase));
        return LiarTally.Of(sales, review);
    }

    private void ReportRunDone()
    {
        double runsDone = Interlocked.Increment(ref _runsDone);
        _progress?.Report(runsDone / _options.Trials / _plan.Runs.Count);
    }
}
