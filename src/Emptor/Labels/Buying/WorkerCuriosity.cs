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

    private readonly WorkerTests _tests;
    private readonly double[] _worth;

    public WorkerCuriosity(OpenQuestions open, int workers, WorkerTests tests, Money moneyLeft)
    {
        _tests = tests;
        _worth = [.. AnswersToCome(open, workers, moneyLeft).Select(WorthOfATest)];

        // The error in a worker's accuracy falls as the root of their tests, and this is its slope.
        double WorthOfATest(double toCome, int worker) =>
            Strength * toCome / Math.Pow(_tests.Of(worker) + WorkerTests.Presumed, 1.5);
    }

    /// <summary>The gain from one test of a worker, on an item whose label is certain.</summary>
    public double About(int worker) => _worth[worker];

    /// <summary>
    /// By what share a worker's answers may be worth more than they seem. Each question draws from that, so the work is
    /// shared among those who cannot yet be told apart, and does not all go to one who may only have been lucky.
    /// </summary>
    public double DoubtAbout(int worker) => Doubt / Math.Sqrt(_tests.Of(worker) + WorkerTests.Presumed);

    /// <inheritdoc cref="WorkerTests.Certainty" />
    public double Certainty(ReadOnlySpan<double> belief) => _tests.Certainty(belief);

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
