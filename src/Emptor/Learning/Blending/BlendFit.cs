using Emptor.Learning.Members;

namespace Emptor.Learning.Blending;

/// <summary>A blend, and how it scores records that its members have not seen.</summary>
/// <param name="Blend">The blend.</param>
/// <param name="HeldOutRows">The records that cross-validation held out, by their places.</param>
/// <param name="HeldOutScores">Their scores, row after row.</param>
internal sealed record BlendFit(Blend Blend, int[] HeldOutRows, double[] HeldOutScores)
{
    /// <summary>With fewer records than this, only the linear model is fitted.</summary>
    public const int FewestRecords = 2 * Folds.Count;

    /// <summary>A member with a smaller share of the weights is not worth its time and space.</summary>
    private const double LeastShare = 0.08;

    /// <summary>How far a weight may be expected to lie from its prior. With few records it stays near that.</summary>
    private const double WeightSpread = 0.3;

    /// <summary>A lead of this much in log loss makes an entrant's prior weight e times another's.</summary>
    private const double TellingLead = 6;

    /// <summary>The linear model starts with this lead, since it is the simplest.</summary>
    private const double LeadOfTheLinearModel = 3;

    /// <summary>Cross-validates the learner's members, weighs them, and fits those that count.</summary>
    /// <param name="set">The records.</param>
    /// <param name="learner">Which members to try.</param>
    /// <param name="scoreLinearly">Fits the linear model to a fold, and scores its held-out rows.</param>
    /// <returns>Null if rounding has spoilt every member, as features of an enormous size can.</returns>
    public static BlendFit? Of(TrainingSet set, LearnerKind learner, Func<Fold, double[]> scoreLinearly)
    {
        var folds = new Folds(set);
        var stacking = new Stacking(set, folds.HeldOutRows);
        List<Entrant> entrants =
        [
            .. Candidates
                .For(set, folds, learner)
                .Select(candidate => Enter(candidate, candidate.HeldOutScores(), candidate.TypicalScale))
                .Where(entrant => entrant.HeldOut.All(double.IsFinite)),
        ];
        if (entrants.Count == 0)
        {
            return null;
        }

        if (learner == LearnerKind.Auto)
        {
            var scores = set
                .Workers.Map(folds.All.Count, fold => scoreLinearly(folds.All[fold]))
                .SelectMany(part => part);
            entrants.Add(Enter(null, [.. scores.Select(score => (score - set.LabelOrigin) / set.LabelUnit)], 1));
        }

        double[] weights = Weigh(stacking, entrants);
        double[] heldOut = Stacking.Combine(entrants.ConvertAll(entrant => entrant.HeldOut), weights);
        return new BlendFit(
            Assemble(set, entrants, weights),
            folds.HeldOutRows,
            Array.ConvertAll(heldOut, score => set.LabelOrigin + (set.LabelUnit * score))
        );

        Entrant Enter(Candidate? candidate, double[] scores, double typicalScale)
        {
            var calibration = stacking.Calibrate(scores, typicalScale);
            return new Entrant(candidate, calibration.Apply(scores), calibration);
        }
    }

    /// <summary>The entrants' weights. Those that hardly count are taken off the list, one at a time.</summary>
    private static double[] Weigh(Stacking stacking, List<Entrant> entrants)
    {
        while (true)
        {
            var scores = entrants.ConvertAll(entrant => entrant.HeldOut);
            double[] weights = stacking.Fit(scores, ExpectedWeights(stacking, entrants), WeightSpread);
            if (entrants.Count == 1 || weights.Min() > LeastShare * weights.Sum())
            {
                return weights;
            }

            entrants.RemoveAt(Array.IndexOf(weights, weights.Min()));
        }
    }

    /// <summary>
    /// Weights that add up to 1, and are about equal unless an entrant is clearly better or worse on its own.
    /// </summary>
    private static double[] ExpectedWeights(Stacking stacking, List<Entrant> entrants)
    {
        var losses = entrants.ConvertAll(entrant =>
            stacking.LogLoss(entrant.HeldOut) - (entrant.Candidate is null ? LeadOfTheLinearModel : 0)
        );
        double least = losses.Min();
        double[] odds = [.. losses.Select(loss => Math.Exp((least - loss) / TellingLead))];
        double total = odds.Sum();
        return Array.ConvertAll(odds, value => value / total);
    }

    private static Blend Assemble(TrainingSet set, List<Entrant> entrants, double[] weights)
    {
        double linearWeight = 0;
        List<WeightedMember> members = [];
        foreach (var (entrant, weight) in entrants.Zip(weights))
        {
            if (entrant.Candidate is { } candidate)
            {
                members.Add(new WeightedMember(candidate.Fit(), weight * entrant.Calibration.Scale * set.LabelUnit));
            }
            else
            {
                linearWeight = weight * entrant.Calibration.Scale;
            }
        }

        // The linear model's scores already hold the labels' origin, and the members' do not.
        double[] shifts = Stacking.Combine(entrants.ConvertAll(entrant => entrant.Calibration.Shifts), weights);
        double[] intercepts = Array.ConvertAll(shifts, shift => shift + ((1 - linearWeight) * set.LabelOrigin));
        return new Blend(set.Inputs, linearWeight, members, intercepts);
    }

    /// <param name="Candidate">The kind of member, or null for the linear model.</param>
    /// <param name="HeldOut">Its held-out scores, once calibrated.</param>
    /// <param name="Calibration">What makes its scores log odds.</param>
    private sealed record Entrant(Candidate? Candidate, double[] HeldOut, Calibration Calibration);
}
