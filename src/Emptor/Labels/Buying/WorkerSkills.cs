using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>
/// How closely the answers of each worker of a tier follow what is believed of their items without them. A skill is the
/// slope of that line: 0 for one who guesses or always gives one class, and 1 for one who is always right. Immutable.
/// </summary>
internal sealed class WorkerSkills
{
    /// <summary>A poor worker has less than this share of the tier's usual skill.</summary>
    private const double PoorShare = 0.6;

    /// <summary>They must be so by this many standard errors. Two would not do, since every plan looks again.</summary>
    private const double StandardErrors = 3;

    /// <summary>
    /// A worker is careless once their answers are so many times as likely to be that as to be careful.
    /// </summary>
    private const double RatioToStop = 1_000;

    private readonly TierMembers _members;
    private readonly double[] _carelessness;
    private readonly int _classes;

    // For each member, the two sums of a least-squares slope. Only items of which something else is known add to them.
    private readonly double[] _products;
    private readonly double[] _squares;

    public WorkerSkills(TierFit tier, TrustedLabels trusted)
    {
        (_members, _classes) = (tier.Members, tier.Confusions.Classes);
        (_products, _squares) = (new double[_members.Count], new double[_members.Count]);

        // Both are measured from the tier's means, so a class that is common says nothing for those who always give it.
        var (meanBelief, meanAnswer) = (new double[_classes], new double[_classes]);
        ForEachAnswer(tier, trusted, (_, label, belief) =>
        {
            TensorPrimitives.Add<double>(belief, meanBelief, meanBelief);
            meanAnswer[label]++;
        });
        double answers = Math.Max(1, meanAnswer.Sum());
        Beliefs.Divide(meanBelief, answers);
        Beliefs.Divide(meanAnswer, answers);

        ForEachAnswer(tier, trusted, (member, label, belief) =>
        {
            TensorPrimitives.Subtract<double>(belief, meanBelief, belief);
            _products[member] += belief[label] - TensorPrimitives.Dot<double>(belief, meanAnswer);
            _squares[member] += TensorPrimitives.SumOfSquares<double>(belief);
        });

        // A member counts by how far they have been tested, though the busiest for no more than others who have.
        double[] weights = Array.ConvertAll(_squares, squares => squares / (squares + Shrinkage.PriorAnswers));
        double total = weights.Select((weight, member) => weight > 0 ? weight * SkillOf(member) : 0).Sum();
        Usual = total > 0 ? total / weights.Sum() : 0;
        _carelessness = Carelessness.Of(tier, trusted, leastSkill: PoorShare * Usual);
    }

    /// <summary>The skill of the tier's usual worker. It is 0 until they have shown any.</summary>
    private double Usual { get; }

    /// <summary>Whether a worker is clearly careless, or clearly much worse than the others of their tier.</summary>
    public bool IsPoor(int worker)
    {
        if (_members.Of(worker) is not { } member)
        {
            return false;
        }

        double least = PoorShare * Usual;
        // Early beliefs can be wrong, and a careful worker then seems careless. Their skill shows that they are not.
        bool isCareless =
            _carelessness[member] >= RatioToStop
            && SkillOf(member) < Math.Max(least, Carelessness.LeastSkillOnKnownLabels);
        return isCareless
            || (least > 0 && SkillOf(member) + (StandardErrors * StandardError(least, _squares[member])) < least);
    }

    /// <summary>Whether a worker will be found poor if they go on as they have begun.</summary>
    public bool IsSuspect(int worker) =>
        Usual > 0 && _members.Of(worker) is { } member && SkillOf(member) < PoorShare * Usual;

    /// <summary>Whether their answers are likelier from a careless worker than from any careful one.</summary>
    public bool SeemsCareless(int worker) => _members.Of(worker) is { } member && _carelessness[member] > 1;

    /// <summary>Whether a worker seems worse than the usual one of their tier, however unclear that still is.</summary>
    public bool IsWeak(int worker) => Usual > 0 && Expected(worker).Skill < Usual;

    /// <summary>
    /// A random value that a worker's skill may have. To ask whoever draws the highest is Thompson sampling, which
    /// tries those who have not been tested and comes to rest on the best.
    /// </summary>
    public double Draw(int worker, Random random)
    {
        var (skill, squares) = Expected(worker);
        return Math.Max(0, Math.Min(1, skill) + (StandardError(skill: 0, squares) * SeededRandom.Normal(random)));
    }

    /// <summary>Gives each answer's member and label, and what is believed of its item without it.</summary>
    private static void ForEachAnswer(TierFit tier, TrustedLabels trusted, Action<int, int, double[]> take)
    {
        var answers = tier.Answers;
        var (withAll, without) = (new double[tier.Confusions.Classes], new double[tier.Confusions.Classes]);
        for (int item = 0; item < answers.ItemCount; item++)
        {
            if (answers.CountFor(item) == 0 || (tier.IsAVote && !trusted.Has(item)))
            {
                continue;
            }

            if (trusted.Has(item))
            {
                trusted.WriteLikelihood(item, withAll);
            }
            else
            {
                tier.Prior.Write(item, withAll);
                tier.Confusions.Weigh(answers, item, withAll);
            }

            for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
            {
                var (member, label) = (answers.Workers[answer], answers.Labels[answer]);
                TensorPrimitives.Divide<double>(withAll, tier.Confusions.Of(member, label), without);
                Beliefs.Divide(without, TensorPrimitives.Sum<double>(without));
                take(member, label, without);
            }
        }
    }

    /// <summary>A worker's skill, shrunk toward the usual one, and the weight of evidence behind that.</summary>
    private (double Skill, double Squares) Expected(int worker)
    {
        var (products, squares) = _members.Of(worker) is { } member ? (_products[member], _squares[member]) : (0, 0);
        return (Shrinkage.Rate(products, squares, Usual), squares + Shrinkage.PriorAnswers);
    }

    private double SkillOf(int member) => Math.Clamp(_products[member] / _squares[member], -1, 1);

    private double StandardError(double skill, double squares)
    {
        double guess = 1.0 / _classes;
        double accuracy = double.Lerp(guess, 1, skill);
        return Math.Sqrt(accuracy * (1 - accuracy) / (1 - guess) / squares);
    }
}
