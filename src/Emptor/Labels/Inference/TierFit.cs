using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>What the answers of one tier say, when they are judged by each other and by trusted labels alone.</summary>
internal sealed class TierFit
{
    private readonly CrowdModel _model;
    private readonly float[]? _weights;

    /// <param name="members">The tier's workers and their answers.</param>
    /// <param name="presumedAccuracy">Their accuracy before any answer.</param>
    /// <param name="prior">What is believed of an item before its answers. It is fitted too.</param>
    /// <param name="trusted">The labels that are taken as true.</param>
    public TierFit(TierMembers members, double presumedAccuracy, ItemPrior prior, TrustedLabels trusted)
    {
        Members = members;
        _model = new CrowdModel(Answers, members.Count, presumedAccuracy, prior, trusted);
        _weights = StatedConfidence.Weights(Answers, members.Count, prior.Shares.Length);
        SharedErrors = SharedErrors.Of(Answers, _model, presumedAccuracy);
    }

    public TierMembers Members { get; }

    public AnswersByItem Answers => Members.Answers;

    public SharedErrors SharedErrors { get; }

    /// <summary>Each member's confusion matrix.</summary>
    public Confusions Confusions => _model.Confusions;

    /// <inheritdoc cref="CrowdModel.IsAVote" />
    public bool IsAVote => _model.IsAVote;

    public ItemPrior Prior => _model.Prior;

    /// <summary>
    /// The factor on an item's log odds. Features were learnt from answers and share their errors, so an item with
    /// features counts as having one at least.
    /// </summary>
    public double FactorOf(int item) =>
        SharedErrors.Factor(Math.Max(Answers.CountFor(item), Prior.HasFeatures ? 1 : 0));

    /// <summary>What is believed of an item after this tier's answers, if it is the first to speak.</summary>
    public void WriteBelief(int item, Span<double> belief)
    {
        // Nothing can tell a lone worker's errors from the features', or from a class being rare. So their word stands.
        if (Members.Count == 1 && Answers.CountFor(item) > 0)
        {
            WriteLikelihood(item, belief);
            return;
        }

        Prior.Write(item, belief);
        foreach (ref double chance in belief)
        {
            chance = Math.Log(chance);
        }

        AddAnswers(item, belief);
    }

    /// <summary>What would be believed of an item after only its first few answers.</summary>
    public void WriteBeliefAfter(int item, int answers, Span<double> belief)
    {
        Prior.Write(item, belief);
        for (int answer = 0; answer < answers; answer++)
        {
            Beliefs.Update(belief, Confusions.Of(Answers.WorkersFor(item)[answer], Answers.LabelsFor(item)[answer]));
        }

        TensorPrimitives.Log(belief, belief);
        Beliefs.Softmax(belief, SharedErrors.Factor(answers));
    }

    /// <summary>For each class, in proportion to the chance of an item's answers in this tier.</summary>
    public void WriteLikelihood(int item, Span<double> likelihood)
    {
        likelihood.Clear();
        AddAnswers(item, likelihood);
    }

    /// <summary>Adds an item's answers to some log odds, and turns those into probabilities.</summary>
    private void AddAnswers(int item, Span<double> logOdds)
    {
        Confusions.AddLogLikelihood(Answers, item, _weights, logOdds);
        Beliefs.Softmax(logOdds, FactorOf(item));
    }
}
