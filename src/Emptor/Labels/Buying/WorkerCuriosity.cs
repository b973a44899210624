using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// What it is worth to test a worker on an item whose label is already fairly sure. It is high for one who could give
/// many more answers and has seldom been checked, so a careless worker is found early.
/// </summary>
internal sealed class WorkerCuriosity
{
    /// <summary>With this, a worker who could give a thousand answers is tested about ten times.</summary>
    private const double Strength = 0.015;

    /// <summary>With this, a worker who has had no test may be worth two and a half times what they seem.</summary>
    private const double Doubt = 3;

    /// <summary>
    /// Whoever has been asked much will be asked more than their share, and many labels rest on them.
    /// </summary>
    private const double Reliance = 3;

    /// <summary>
    /// With this, a worker who has given a tenth more of their tier's answers than chance would give them counts for
    /// half.
    /// </summary>
    private const double Caution = 7;

    private readonly WorkerTests _tests;
    private readonly AnswersByItem _answers;
    private readonly double[] _worth;
    private readonly double[] _discounts;

    public WorkerCuriosity(
        OpenQuestions open,
        AnswersByItem answers,
        PriceTiers tiers,
        WorkerTests tests,
        Money moneyLeft
    )
    {
        (_tests, _answers) = (tests, answers);
        int workers = tiers.TierOf.Length;
        int[] given = answers.CountByWorker(workers);
        _discounts = Discounts(open, given, tiers);
        _worth = [.. AnswersToCome(open, workers, moneyLeft).Select(WorthOfATest)];

        // The error in a worker's accuracy falls as the root of their tests, and this is its slope.
        double WorthOfATest(double toCome, int worker) =>
            Strength * (toCome + (Reliance * given[worker])) / Math.Pow(_tests.Of(worker) + WorkerTests.Presumed, 1.5);
    }

    /// <summary>The gain from one test of a worker, on an item whose label is certain.</summary>
    public double About(int worker) => _worth[worker];

    /// <summary>
    /// By what share a worker's answers may be worth more than they seem. Each question draws from that, so the work is
    /// shared among those who cannot yet be told apart, and does not all go to one who may only have been lucky.
    /// </summary>
    public double DoubtAbout(int worker) => Doubt / Math.Sqrt(_tests.Of(worker) + WorkerTests.Presumed);

    /// <summary>
    /// A factor that counts against a worker who gives most of the answers at their price. The beliefs come to rest on
    /// them, and so would go on confirming that they are good.
    /// </summary>
    public double DiscountOn(int worker) => _discounts[worker];

    /// <summary>How well an item would test a worker. One without an answer would not at all.</summary>
    public double Certainty(int item, ReadOnlySpan<double> belief) =>
        _answers.CountFor(item) > 0 ? _tests.Certainty(belief) : 0;

    private static double[] Discounts(OpenQuestions open, int[] given, PriceTiers tiers)
    {
        var offered = new int[given.Length];
        for (int question = 0; question < open.Count; question++)
        {
            offered[open.WorkerOf(question)]++;
        }

        var (offeredInTier, givenInTier) = (new double[tiers.Count], new double[tiers.Count]);
        foreach (var (worker, tier) in tiers.TierOf.Index())
        {
            offeredInTier[tier] += offered[worker];
            givenInTier[tier] += given[worker];
        }

        return [.. tiers.TierOf.Select(DiscountOf)];

        double DiscountOf(int tier, int worker)
        {
            double excessShare =
                (given[worker] / Math.Max(1, givenInTier[tier])) - (offered[worker] / offeredInTier[tier]);
            return Math.Exp(-Caution * Math.Max(0, excessShare));
        }
    }

    /// <summary>The answers that each worker would give, if the money were spread over all open questions.</summary>
    private static double[] AnswersToCome(OpenQuestions open, int workers, Money moneyLeft)
    {
        var questions = new double[workers];
        double priceOfAll = 0;
        for (int question = 0; question < open.Count; question++)
        {
            if (open.IsOpen(question))
            {
                questions[open.WorkerOf(question)]++;
                priceOfAll += open.PriceOf(question).ToDouble();
            }
        }

        double shareCovered = priceOfAll > moneyLeft.ToDouble() ? moneyLeft.ToDouble() / priceOfAll : 1;
        return Array.ConvertAll(questions, count => count * shareCovered);
    }
}
