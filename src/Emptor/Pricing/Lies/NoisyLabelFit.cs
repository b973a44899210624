using Emptor.Learning;
using Emptor.Learning.Algebra;

namespace Emptor.Pricing.Lies;

/// <summary>
/// Turns held-out scores into the chances of the true classes, given labels of which some are false. A false label is
/// any other class.
/// </summary>
/// <remarks>
/// The cheap and the expensive records share a slope, and the cheap ones' intercepts are shifted. So a class that is
/// merely expensive is a shift, and only labels that follow the features less well can pass for lies.
/// </remarks>
internal sealed class NoisyLabelFit
{
    /// <summary>The log odds that one unit of score typically stands for. The search starts there.</summary>
    private const double TypicalSlope = 6;

    /// <summary>
    /// Every parameter has Cauchy's distribution with this scale for its prior, which holds back only what few records
    /// support (Gelman, Jakulin, Pittau and Su, 2008).
    /// </summary>
    private const double PriorScale = 2.5;

    private readonly LabelSample _sample;
    private readonly Matrix _scores;
    private readonly int _cheapCount;
    private readonly double[] _lieShares;
    private readonly int _unknownCount;
    private readonly float[] _parameters;

    /// <param name="scores">Their held-out scores.</param>
    /// <param name="cheapCount">So many of the first records have intercepts of their own.</param>
    /// <param name="lieShares">The share of lies at each record's cost.</param>
    /// <param name="unknownCount">So many of the first records have a common share instead, which is fitted.</param>
    public NoisyLabelFit(LabelSample sample, Matrix scores, int cheapCount, double[] lieShares, int unknownCount = 0)
    {
        _sample = sample;
        _scores = scores;
        _cheapCount = cheapCount;
        _lieShares = lieShares;
        _unknownCount = unknownCount;
        _parameters = new float[LieOddsAt + 1];
        ChanceOfLabel = new double[sample.Count];
        Likelihoods = new double[sample.Count];
        Lbfgs.Minimize(Evaluate, _parameters, tolerance: 0.05, mostSteps: 40);
        LogLikelihood = -Evaluate(_parameters, new float[_parameters.Length]);
    }

    /// <summary>That of the labels, less the priors' penalties.</summary>
    public double LogLikelihood { get; }

    /// <summary>The fitted share of lies.</summary>
    public double LieShare => Sigmoid(_parameters[LieOddsAt]);

    /// <summary>For each record, the chance from its features that its true class is the one that it gives.</summary>
    public double[] ChanceOfLabel { get; }

    /// <summary>For each record, the chance that it gives its label, truly or falsely.</summary>
    public double[] Likelihoods { get; }

    // A point of the search has the intercepts first, and then these.
    private int ShiftsAt => _sample.Outputs;

    private int SlopeAt => ShiftsAt + _sample.Outputs;

    private int LieOddsAt => SlopeAt + 1;

    private static double Sigmoid(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    private double Evaluate(ReadOnlySpan<float> point, Span<float> gradient)
    {
        int outputs = _sample.Outputs;
        double otherClasses = _sample.Classes - 1;

        // The slope is kept positive, since a negative one with the labels flipped would fit as well.
        double slope = TypicalSlope * Math.Exp(point[SlopeAt]);
        double fittedShare = Sigmoid(point[LieOddsAt]);
        double loss = Penalize(point, gradient);
        Span<double> logOdds = stackalloc double[outputs];
        Span<double> chances = stackalloc double[_sample.Classes];
        for (int row = 0; row < _sample.Count; row++)
        {
            bool isCheap = row < _cheapCount;
            var scores = _scores[row];
            for (int output = 0; output < outputs; output++)
            {
                double shift = isCheap ? point[ShiftsAt + output] : 0;
                logOdds[output] = (slope * scores[output]) + point[output] + shift;
            }

            LogisticLoss.ClassProbabilities(logOdds, chances);
            int label = _sample.Labels[row];
            double ifTrue = ChanceOfLabel[row] = chances[label];
            double ifFalse = (1 - ifTrue) / otherClasses;
            double share = row < _unknownCount ? fittedShare : _lieShares[row];
            double likelihood = Likelihoods[row] = Math.Max(double.Epsilon, double.Lerp(ifTrue, ifFalse, share));

            // The weight undoes a price that favoured the label for being a surprise.
            double weight = 1 / _sample.Purchases[row].SurpriseFactor;
            loss -= weight * Math.Log(likelihood);

            double pull = weight * ifTrue * _sample.Reliability(share) / likelihood;
            for (int output = 0; output < outputs; output++)
            {
                int ofClass = outputs == 1 ? 1 : output;
                double byLogOdds = pull * (chances[ofClass] - (ofClass == label ? 1 : 0));
                gradient[output] += (float)byLogOdds;
                gradient[ShiftsAt + output] += isCheap ? (float)byLogOdds : 0;
                gradient[SlopeAt] += (float)(byLogOdds * slope * scores[output]);
            }

            if (row < _unknownCount)
            {
                gradient[LieOddsAt] += (float)(weight * (ifTrue - ifFalse) / likelihood * share * (1 - share));
            }
        }

        return loss;
    }

    /// <summary>The priors' part of the loss. It writes their part of the gradient.</summary>
    private static double Penalize(ReadOnlySpan<float> point, Span<float> gradient)
    {
        double penalty = 0;
        for (int i = 0; i < point.Length; i++)
        {
            double scaled = point[i] / PriorScale;
            gradient[i] = (float)(2 * scaled / PriorScale / (1 + (scaled * scaled)));
            penalty += Math.Log(1 + (scaled * scaled));
        }

        return penalty;
    }
}
