using MathNet.Numerics;

namespace Emptor.Labels;

/// <summary>
/// The evidence that one worker answers without looking at the item, at random or with a favourite class.
/// </summary>
/// <remarks>
/// It is a likelihood ratio, as in Wald's sequential test, against the careful worker who fits the answers best. So if
/// the beliefs are right, a careful worker's ratio ever reaches x with a chance of at most 1 / x (Wasserman, Ramdas and
/// Balakrishnan, Universal Inference, 2020). Unlike a standard error, it can be clear after a handful of answers.
/// </remarks>
internal sealed class Carelessness(int classes)
{
    /// <summary>So known labels test a worker even if they are alone, or all the others are careless too.</summary>
    public const double LeastSkillOnKnownLabels = 1.0 / 3;

    /// <summary>
    /// The careful workers who are tried: how far each is from the least careful one to a perfect one.
    /// </summary>
    private static readonly double[] StepsToPerfect = [0, 0.5, 0.9];

    private readonly double[] _logChancesIfCareful = new double[StepsToPerfect.Length];
    private readonly int[] _timesGiven = new int[classes];

    /// <summary>How many times as likely the answers are from a careless worker as from a careful one.</summary>
    private double Ratio
    {
        get
        {
            int answers = _timesGiven.Sum();
            double ifCareful = _logChancesIfCareful.Max();
            double atRandom = -answers * Math.Log(classes);

            // Favourites that are not known beforehand have a sparse Dirichlet prior, whose weights add up to 1.
            double weight = 1.0 / classes;
            double withFavourites =
                _timesGiven.Sum(times => SpecialFunctions.GammaLn(times + weight) - SpecialFunctions.GammaLn(weight))
                - SpecialFunctions.FactorialLn(answers);
            return (Math.Exp(atRandom - ifCareful) + Math.Exp(withFavourites - ifCareful)) / 2;
        }
    }

    /// <summary>The ratio of each member of a tier.</summary>
    /// <param name="tier">The members, and their answers.</param>
    /// <param name="trusted">The labels that are taken as true.</param>
    /// <param name="leastSkill">
    /// The lowest skill that counts as careful. If it is 0, only known labels test them.
    /// </param>
    public static double[] Of(TierFit tier, TrustedLabels trusted, double leastSkill)
    {
        var (answers, classes) = (tier.Answers, tier.Confusions.Classes);
        Carelessness[] members = [.. Enumerable.Range(0, tier.Members.Count).Select(_ => new Carelessness(classes))];
        var belief = new double[classes];
        for (int item = 0; item < answers.ItemCount; item++)
        {
            for (int earlier = 0; earlier < answers.CountFor(item); earlier++)
            {
                var (member, label) = (members[answers.WorkersFor(item)[earlier]], answers.LabelsFor(item)[earlier]);
                if (trusted.KnownLabelOf(item) is { } known)
                {
                    member.Add(label, label == known ? 1 : 0, Math.Max(leastSkill, LeastSkillOnKnownLabels));
                }
                else if (earlier > 0 && leastSkill > 0)
                {
                    // Later answers must not count: an item gets them mostly when an earlier one was wrong.
                    tier.WriteBeliefAfter(item, earlier, belief);
                    member.Add(label, belief[label], leastSkill);
                }
            }
        }

        return Array.ConvertAll(members, member => member.Ratio);
    }

    /// <param name="label">The worker's answer.</param>
    /// <param name="belief">The chance that it is right, by what was known of its item before.</param>
    /// <param name="leastSkill">The lowest skill that counts as careful.</param>
    private void Add(int label, double belief, double leastSkill)
    {
        _timesGiven[label]++;
        foreach (var (place, step) in StepsToPerfect.Index())
        {
            double skill = double.Lerp(leastSkill, 1, step);
            _logChancesIfCareful[place] += Math.Log(double.Lerp(1.0 / classes, belief, skill));
        }
    }
}
