using Emptor.Learning.Algebra;
using Emptor.Learning.Members;
using Emptor.Learning.Sparse;

namespace Emptor.Learning.Texts;

/// <summary>A linear model of the TF-IDF of the purchases' own terms, and of the record's other features.</summary>
/// <remarks>It shows whether a guessed word was in a purchase, so no seller may see it.</remarks>
/// <param name="columns">What it reads.</param>
/// <param name="scales">A factor for each column. A term's is higher if it is rare, or tells the class.</param>
/// <param name="textFactor">The factor on the terms, once they have their usual norms.</param>
/// <param name="weights">The weights of the scaled columns.</param>
internal sealed class TextModel(TextInputs columns, float[] scales, float textFactor, ColumnWeights weights) : Member
{
    public TextInputs Inputs => columns;

    public float[] Scales => scales;

    public float TextFactor => textFactor;

    public ColumnWeights Weights => weights;

    public TextModel With(SentenceEncoder encoder) => new(columns.With(encoder), scales, textFactor, weights);

    public override void Score(ReadOnlySpan<FeatureVector> records, Matrix inputs, Matrix scores)
    {
        var rows = columns.Read(records);
        columns.Weigh(rows, scales, textFactor);
        Score(rows, [.. Enumerable.Range(0, rows.Count)], scores);
    }

    /// <summary>Scores some rows that are already weighed.</summary>
    public void Score(SparseRows rows, int[] chosen, Matrix scores)
    {
        var padded = new float[weights.Stride];
        foreach (var (place, row) in chosen.Index())
        {
            weights.Score(rows.Columns(row), rows.Values(row), padded);
            padded.AsSpan(0, weights.Outputs).CopyTo(scores[place]);
        }
    }
}
