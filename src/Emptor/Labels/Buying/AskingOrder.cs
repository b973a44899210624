namespace Emptor.Labels;

/// <summary>What one worker's answers have shown so far.</summary>
/// <param name="Accuracy">Their chance of being right about a random item.</param>
/// <param name="IsPoor">Whether they are clearly much worse than the others.</param>
internal readonly record struct WorkerStanding(double Accuracy, bool IsPoor);

/// <summary>
/// What to ask of workers who come and go as they please, all at one price: the items in order of what an answer would
/// teach, and those to check a worker with. Immutable.
/// </summary>
internal sealed class AskingOrder
{
    /// <summary>An item that so many answers leave in doubt is ambiguous, and gets no more.</summary>
    public const int MostAnswersForAnItem = 12;

    private const int MostCheckItems = 2_000;

    /// <summary>A poor worker is less than this share of the way from guessing to a usual worker.</summary>
    private const double PoorSkill = 0.6;

    /// <summary>They must be so by this many standard errors.</summary>
    private const double StandardErrors = 2;

    private const double FewestTests = 8;

    /// <param name="pool">The items.</param>
    /// <param name="model">A model that has been fitted to the answers.</param>
    /// <param name="answers">The answers.</param>
    /// <param name="confidence">An item is settled once its label is so likely.</param>
    public AskingOrder(LabelPool pool, CrowdModel model, AnswersByItem answers, double confidence)
    {
        var beliefs = model.Beliefs;
        int[] items = [.. Enumerable.Range(0, beliefs.Items)];
        new SeededRandom(seed: 1).Shuffle(items);
        double[] usualWorker = model.UsualWorker(answers);

        // Features or the classes' shares alone settle an item only once there have been answers enough to trust them.
        bool trustsPrior = answers.Count >= Math.Min(beliefs.Items, 100 * beliefs.Classes);
        var unsettled = Array.FindAll(items, item => !IsSettled(item));
        Settled = items.Length - unsettled.Length;
        var worthAsking = unsettled.Where(item => answers.CountFor(item) < MostAnswersForAnItem);
        ToAsk = [.. worthAsking.OrderByDescending(item => (float)AnswerGain.Of(beliefs[item], usualWorker))];

        var withLabels = items.Where(item => pool.IsKnown(item) || answers.CountFor(item) > 0);
        ToCheckWith = [.. withLabels.OrderByDescending(beliefs.ConfidenceIn).Take(MostCheckItems)];
        EstimatedAccuracy = items.Average(beliefs.ConfidenceIn);
        Workers = Standings(model, new WorkerTests(model, answers));

        bool IsSettled(int item) =>
            beliefs.ConfidenceIn(item) >= confidence
            && (trustsPrior || pool.IsKnown(item) || answers.CountFor(item) > 0);
    }

    /// <summary>The items that are worth another answer, the most worthwhile first.</summary>
    public int[] ToAsk { get; }

    /// <summary>The items whose labels are known or surest, the surest first.</summary>
    public int[] ToCheckWith { get; }

    public int Settled { get; }

    public double EstimatedAccuracy { get; }

    public IReadOnlyList<WorkerStanding> Workers { get; }

    /// <summary>Every class counts alike in being poor, so always giving the commonest label is no way out.</summary>
    private static WorkerStanding[] Standings(CrowdModel model, WorkerTests tests)
    {
        double[] shares = model.Beliefs.ClassShares();
        double[] recalls =
        [
            .. Enumerable.Range(0, model.Workers.Workers).Select(worker => model.Workers.Recalls(worker).Average()),
        ];
        double guess = 1.0 / shares.Length;
        double usual = recalls.Order().ElementAt(recalls.Length / 2);
        return [.. recalls.Select(StandingOf)];

        WorkerStanding StandingOf(double recall, int worker)
        {
            double error = Math.Sqrt(recall * (1 - recall) / (tests.Of(worker) + WorkerTests.Presumed));
            bool isFarBelow = recall + (StandardErrors * error) < double.Lerp(guess, usual, PoorSkill);
            return new WorkerStanding(
                model.Workers.Accuracy(worker, shares),
                isFarBelow && tests.Of(worker) >= FewestTests
            );
        }
    }
}
