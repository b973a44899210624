namespace Emptor.Learning;

/// <summary>
/// Algorithm 2: an online learner that sees each round's record only with some probability q, supplied from outside.
/// It learns from loss / q when it does and from zero when it does not, which on average is the loss itself.
/// </summary>
/// <remarks>
/// With FTRL inside, the expected regret on all rounds, seen or not, is at most β/η + 2η·E[Σ Δ²/q] (Lemma 3.1).
/// </remarks>
/// <param name="learner">The learner to feed. Read the hypothesis and the average from it.</param>
public sealed class ImportanceWeightedLearner(ILearner learner)
{
    /// <summary>The learner that is fed.</summary>
    public ILearner Learner { get; } = learner ?? throw new ArgumentNullException(nameof(learner));

    /// <summary>Ends a round whose record was seen, which had the given probability: above 0 and at most 1.</summary>
    public void Observe(in Example record, double probability) =>
        Learner.Learn(record, 1 / Require.Probability(probability, nameof(probability)));

    /// <summary>Ends a round whose record was not seen.</summary>
    public void Miss() => Learner.Skip();

    /// <summary>Ends a round by tossing the coin itself, and returns whether the record was seen.</summary>
    public bool Sample(in Example record, double probability, Random random)
    {
        ArgumentNullException.ThrowIfNull(random);
        bool seen = random.NextDouble() < Require.Probability(probability, nameof(probability));
        if (seen)
        {
            Observe(record, probability);
        }
        else
        {
            Miss();
        }

        return seen;
    }
}
