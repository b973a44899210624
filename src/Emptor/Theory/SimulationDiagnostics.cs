using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Theory;

/// <summary>The paper's quantities for statistical learning: the runs of <see cref="Simulator"/>, watched.</summary>
public static class SimulationDiagnostics
{
    /// <summary>
    /// Runs the very trials that <see cref="Simulator.Run"/> does. Each run's rounds end where its money did. Finding
    /// the best hypothesis in hindsight takes some hundreds of passes over the sellers, so ask for few trials.
    /// </summary>
    /// <returns>
    /// For each result of <see cref="Simulator.Run"/>, in its order, one entry for each trial; or none, for a strategy
    /// without an online learner.
    /// </returns>
    /// <exception cref="InputException">An option is out of range, or offers are answered late.</exception>
    public static IReadOnlyList<IReadOnlyList<RunDiagnostics>> Run(
        Dataset data,
        SimulationOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var plan = new RunPlan(data, options);
        if (options.OpenOffers > 1)
        {
            throw new InputException(
                "The paper's bounds need each offer answered before the next.",
                nameof(options.OpenOffers)
            );
        }

        if (options.MinPrice > Money.Zero)
        {
            throw new InputException("The paper's bounds know no min price.", nameof(options.MinPrice));
        }

        var trials = TrialRunner.Run(options.Trials, options.Threads, RunTrial, progress, cancellation);
        return
        [
            .. plan.Cells.Select(cell => trials.Select(trial => trial[cell.Run]).OfType<RunDiagnostics>().ToList()),
        ];

        List<RunDiagnostics?> RunTrial(int number)
        {
            var trial = new Trial(data, options, number);
            return plan.Runs.ConvertAll(run =>
            {
                cancellation.ThrowIfCancellationRequested();
                var buyer = trial.Start(run.Strategy, run.Budget);
                return buyer.Strategy.Learner is null ? null : Watch(trial, buyer);
            });
        }
    }

    private static RunDiagnostics Watch(Trial trial, Buyer buyer)
    {
        var recorder = new RunRecorder(buyer);
        var shape = recorder.Learner.Hypothesis.Shape;
        trial.Run(buyer, (in Seller seller, in Offer offer) =>
        {
            var record = new Example(seller.Record.Features, seller.Record.Label - recorder.Learner.Hypothesis.Offset);
            var loss = ConvexLoss.OnRecord(recorder.Learner.Loss, record, shape.Outputs, shape.HasIntercept);
            recorder.Add(new Arrival(loss, seller.Cost), recorder.Gradient(loss), offer.Menu, seller.Record);
        });
        return recorder.Finish();
    }
}
