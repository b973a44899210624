using Emptor.Simulation;

namespace Emptor.Labels;

/// <summary>Shows how accurate a pool's labels get for a budget, strategy by strategy.</summary>
public static class LabelSimulator
{
    private const int CrowdStream = 0;
    private const int StrategyStream = 1;
    private const int SpotCheckStream = 2;

    /// <summary>
    /// No more runs work at once than have this many answers on offer in all, which bounds the memory.
    /// </summary>
    private const int AnswersAtOnce = 8_000_000;

    /// <summary>Runs every strategy with every budget. Within a trial they all meet the same crowd.</summary>
    /// <param name="crowd">The pool, and the answers that can be bought.</param>
    /// <param name="options">The budgets and the strategies.</param>
    /// <param name="progress">Told the share of the runs that are done.</param>
    /// <param name="cancellation">Stops the work between rounds.</param>
    /// <returns>For each strategy in turn, a result for each budget.</returns>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static IReadOnlyList<LabelResult> Run(
        Crowd crowd,
        LabelSimulationOptions options,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(crowd);
        ArgumentNullException.ThrowIfNull(options);
        options.Validate();

        int? shared = options.Share is { } name ? crowd.Pool.ClassToShare(name) : null;
        double trueShare = crowd.Scored.Average(item => crowd.Gold[item] == shared ? 1.0 : 0);
        var cells = options
            .Strategies.SelectMany(_ => options.Budgets, (strategy, budget) => (strategy, budget))
            .ToList();
        int runCount = checked(cells.Count * options.Trials);
        int threads = options.Threads ?? Environment.ProcessorCount;
        int runsAtOnce = Math.Clamp(AnswersAtOnce / crowd.AnswerCount, 1, Math.Min(threads, runCount));
        var threadsOfARun = new Threads(threads / runsAtOnce, cancellation);
        var runs = TrialRunner.Run(runCount, runsAtOnce, RunOne, progress, cancellation);
        return
        [
            .. cells.Zip(runs.Chunk(options.Trials), (cell, ofCell) =>
                new LabelResult(cell.strategy, cell.budget, ofCell, trueShare)
            ),
        ];

        LabelRun RunOne(int run)
        {
            var (cell, trial) = Math.DivRem(run, options.Trials);
            var answers = crowd.Answers(new SeededRandom(options.Seed, trial, CrowdStream));
            var market = new AnswerMarket(answers, cells[cell].budget);
            var random = new SeededRandom(options.Seed, trial, StrategyStream);
            var labels = LabelRun.Play(cells[cell].strategy, crowd.Pool, market, options, random, threadsOfARun);
            var checking = new SeededRandom(options.Seed, trial, SpotCheckStream);
            return LabelRun.Score(labels, market, crowd, options.SpotChecks, checking) with
            {
                Share = shared is { } label
                    ? LabelRun.ShareOf(label, labels, crowd, options.SpotChecks, checking)
                    : null,
            };
        }
    }
}
