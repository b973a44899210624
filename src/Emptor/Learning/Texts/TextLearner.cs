using Emptor.Learning.Algebra;
using Emptor.Learning.Members;
using Emptor.Learning.Sparse;

namespace Emptor.Learning.Texts;

/// <summary>Fits <see cref="TextModel"/>s. The records' terms are counted once, for all of them.</summary>
internal sealed class TextLearner
{
    // A model that only helps to weigh a blend can be rougher than the one that is kept.
    private const double FoldTolerance = 1e-2;
    private const double FinalTolerance = 5e-4;

    /// <summary>The norm of a sentence encoder's vector in a row. That of all the terms is about 1.4.</summary>
    private const float NormOfAVector = 1.5f;

    private readonly TrainingSet _set;
    private readonly TextInputs _inputs;
    private readonly SparseRows _counts;
    private readonly FitTargets _targets;

    public TextLearner(TrainingSet set)
    {
        var records = set.Features();
        _set = set;
        _inputs = TextInputs.Of(set.Problem, records);
        _counts = _inputs.Read(records);
        _targets = new FitTargets(set.Labels, set.Weights, set.Outputs, set.IsRegression);
    }

    /// <summary>Whether it has anything to read. Every text may be blank.</summary>
    public bool HasInputs => _inputs.Width > 0;

    /// <param name="textFactor">
    /// From 0 to 1. A lower one penalises the text more, and the other columns no more.
    /// </param>
    public Candidate CrossValidate(Folds folds, float textFactor)
    {
        var heldOut = new Matrix(folds.HeldOutRows.Length, _set.Outputs);
        _set.Threads.For(folds.All.Count, index =>
        {
            var fold = folds.All[index];
            var (model, rows) = Fit(fold.Training, textFactor, FoldTolerance);
            model.Score(rows, fold.HeldOut, fold.PartOf(heldOut));
        });
        return new Candidate(heldOut, _targets.LogOddsPerUnit, () =>
            Fit(_set.AllRows, textFactor, FinalTolerance).Model
        );
    }

    /// <summary>A model of some rows, and all the rows as it weighs them.</summary>
    private (TextModel Model, SparseRows Rows) Fit(int[] fitted, float textFactor, double tolerance)
    {
        var others = _inputs.OtherFeatures;
        float[] scales = _counts.InverseFrequencies(fitted);
        scales.AsSpan(others.First, others.Count).Fill(_targets.ScaleOfOtherColumns);
        scales.AsSpan(others.End).Fill(textFactor * NormOfAVector);

        var classes = _set.IsRegression ? null : new TermClasses(_counts, terms: others.First, _targets, fitted);
        classes?.FavourTellingTerms(scales);

        var rows = _counts.Copy();
        _inputs.Weigh(rows, scales, textFactor);
        var weights = DualFit.Solve(rows, _targets, fitted, tolerance);
        classes?.AddNaiveBayes(weights, rows);
        return (new TextModel(_inputs, scales, textFactor, weights), rows);
    }
}
