using System.Runtime.CompilerServices;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Simulation;

/// <summary>Finds out what a budget buys, by running strategies on simulated markets made from a data set.</summary>
public static class Simulator
{
    /// <summary>
    /// Runs the trials. Each shuffles the rows; half arrive as sellers, and the other half measure the error.
    /// </summary>
    /// <param name="data">The records.</param>
    /// <param name="options">The strategies, budgets and costs.</param>
    /// <param name="progress">Told the share of runs done, from any thread.</param>
    /// <param name="cancellation">Stops the work between runs.</param>
    /// <exception cref="InputException">An option is out of range, or there are fewer than four rows.</exception>
    public static SimulationResult Run(
        Dataset data,
        SimulationOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var plan = new RunPlan(data, options);
        var firstModels = new Model[plan.Runs.Count];
        var used = new ConditionalWeakTable<object, object>();

        // With fewer trials than threads, the spare ones help with the fits.
        int threads = options.Threads ?? Environment.ProcessorCount;
        var workers = new Workers(Math.Max(1, threads / options.Trials), cancellation);
        long runsDone = 0;
        var outcomes = TrialRunner.Run(options.Trials, options.Threads, RunTrial, progress: null, cancellation);
        return new SimulationResult(
            plan.Arrivals,
            plan.Cells.ConvertAll(cell => new StrategyResult(
                cell.Strategy,
                cell.Budget,
                [.. outcomes.Select(trial => trial[cell.Run])],
                firstModels[cell.Run]
            ))
        );

        RunOutcome[] RunTrial(int number)
        {
            var trial = new Trial(data, options, number);
            List<(Money Spent, int Bought, ErrorEstimate? Estimate)> runs = [];
            var models = plan.Runs.Select(
                (run, index) =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    var buyer = trial.Start(run.Strategy, run.Budget);
                    if (!used.TryAdd((object?)buyer.Strategy.Learner ?? buyer.Strategy, plan))
                    {
                        throw new InputException(
                            $"{Wording.Quote(run.Strategy.Name)} uses one strategy or learner twice, which would show it the test rows. Make a new one for each run.",
                            nameof(options.Strategies)
                        );
                    }

                    trial.Run(buyer);
                    var model = new Model(trial.Schema, buyer.FitPredictor(workers));
                    if (number == 0)
                    {
                        firstModels[index] = model;
                    }

                    var estimate = options.EstimateError ? buyer.EstimateModelError(cancellation) : null;
                    runs.Add((buyer.Spent, buyer.Bought, estimate));
                    progress?.Report((double)Interlocked.Increment(ref runsDone) / options.Trials / plan.Runs.Count);
                    return model.Predictor;
                }
            );
            var tests = trial.Test(models, workers);
            return [.. tests.Zip(runs, (test, run) => new RunOutcome(test, run.Spent, run.Bought, run.Estimate))];
        }
    }
}
