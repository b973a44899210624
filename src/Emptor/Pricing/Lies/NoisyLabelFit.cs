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
    // Normal priors, as a mean and a deviation, for the slope in log odds, an intercept, and the log odds of a lie.
    private const double TypicalSlope = 6;
    private const double SlopeDeviation = 5;
    private const double InterceptDeviation = 2;
    private const double LieOddsDeviation = 3;

    private const double ShiftDegreesOfFreedom = 3;
    private const double LeastLikelihood = 1e-12;

    // Where each parameter lies in a point of the search.
    private const int SlopeAt = 0;
    private const int LieOddsAt = 1;
    private const int InterceptsAt = 2;

    private readonly LabelSample _sample;
    private readonly Matrix _scores;
    private readonly CheapSide _cheap;
    private readonly double[] _lieShares;
    private readonly int _unknownCount;
    private readonly float[] _parameters;

    /// <param name="scores">Their held-out scores.</param>
    /// <param name="cheap">Which records are the cheap ones.</param>
    /// <param name="lieShares">The share of lies at each record's cost.</param>
    /// <param name="unknownCount">So many of the first records have a common share instead, which is fitted.</param>
    public NoisyLabelFit(LabelSample sample, Matrix scores, CheapSide cheap, double[] lieShares, int unknownCount = 0)
    {
        _sample = sample;
        _scores = scores;
        _cheap = cheap;
        _lieShares = lieShares;
        _unknownCount = unknownCount;
        _parameters = new float[InterceptsAt + (2 * sample.Outputs)];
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

    private int ShiftsAt => InterceptsAt + _sample.Outputs;

    private static double Sigmoid(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    private double Evaluate(ReadOnlySpan<float> point, Span<float> gradient)
    {
        int outputs = _sample.Outputs;
        double otherClasses = _sample.Classes - 1;

        // The slope is kept positive, since a negative one with the labels flipped would fit as well.
        double slope = TypicalSlope * Math.Exp(point[SlopeAt]);
        double fittedShare = Sigmoid(point[LieOddsAt]);
        double loss = Penalize(point, slope, gradient);
        Span<double> logOdds = stackalloc double[outputs];
        Span<double> chances = stackalloc double[_sample.Classes];
        for (int row = 0; row < _sample.Count; row++)
        {
            bool isCheap = row < _cheap.Count;
            var scores = _scores[row];
            for (int output = 0; output < outputs; output++)
            {
                double shift = isCheap ? point[ShiftsAt + output] : 0;
                logOdds[output] = (slope * scores[output]) + point[InterceptsAt + output] + shift;
            }

            LogisticLoss.ClassProbabilities(logOdds, chances);
            int label = _sample.Labels[row];
            double ifTrue = ChanceOfLabel[row] = chances[label];
            double ifFalse = (1 - ifTrue) / otherClasses;
            double share = row < _unknownCount ? fittedShare : _lieShares[row];
            double likelihood = Likelihoods[row] = Math.Max(LeastLikelihood, double.Lerp(ifTrue, ifFalse, share));

            // The weight undoes a price that favoured the label for being a surprise.
            double weight = 1 / _sample.Purchases[row].SurpriseFactor;
            loss -= weight * Math.Log(likelihood);

            double pull = weight * ifTrue * _sample.Reliability(share) / likelihood;
            for (int output = 0; output < outputs; output++)
            {
                int ofClass = outputs == 1 ? 1 : output;
                double byLogOdds = pull * (chances[ofClass] - (ofClass == label ? 1 : 0));
                gradient[InterceptsAt + output] += (float)byLogOdds;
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
    private double Penalize(ReadOnlySpan<float> point, double slope, Span<float> gradient)
    {
        double slopeDistance = (slope - TypicalSlope) / SlopeDeviation;
        gradient[SlopeAt] = (float)(slopeDistance * slope / SlopeDeviation);
        double penalty = slopeDistance * slopeDistance / 2;
        for (int i = LieOddsAt; i < ShiftsAt; i++)
        {
            double deviation = i == LieOddsAt ? LieOddsDeviation : InterceptDeviation;
            gradient[i] = (float)(point[i] / (deviation * deviation));
            penalty += point[i] * gradient[i] / 2;
        }

        // A shift has Student's t for its prior, so that a large one is not far more expensive than a moderate one.
        double spread = ShiftDegreesOfFreedom * _cheap.ShiftScale * _cheap.ShiftScale;
        for (int i = ShiftsAt; i < point.Length; i++)
        {
            double square = point[i] * point[i];
            gradient[i] = (float)((ShiftDegreesOfFreedom + 1) * point[i] / (spread + square));
            penalty += (ShiftDegreesOfFreedom + 1) / 2 * Math.Log(1 + (square / spread));
        }

        return penalty;
    }
}
