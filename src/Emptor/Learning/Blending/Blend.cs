using Emptor.Learning.Algebra;
using Emptor.Learning.Members;
using Emptor.Learning.Texts;

namespace Emptor.Learning.Blending;

/// <summary>A member, and the factor on its scores.</summary>
internal sealed record WeightedMember(Member Member, double Weight);

/// <summary>Scores a record by a weighted sum of the linear model's scores and those of some members.</summary>
/// <param name="Inputs">The features that the members read.</param>
/// <param name="LinearWeight">The factor on the linear model's scores.</param>
/// <param name="Members">The kernels, trees and models of text.</param>
/// <param name="Intercepts">Added to each score.</param>
internal sealed record Blend(
    InputColumns Inputs,
    double LinearWeight,
    IReadOnlyList<WeightedMember> Members,
    double[] Intercepts
)
{
    /// <summary>The sentence encoder that a member needs, if one does.</summary>
    public SentenceEncoder? Encoder =>
        Members
            .Select(entry => (entry.Member as TextModel)?.Inputs.Encoder)
            .FirstOrDefault(encoder => encoder is not null);

    /// <summary>This blend with another instance of its <see cref="Encoder"/>.</summary>
    public Blend With(SentenceEncoder encoder)
    {
        return this with { Members = [.. Members.Select(WithEncoder)] };

        WeightedMember WithEncoder(WeightedMember entry) =>
            entry.Member is TextModel { Inputs.Encoder: not null } text
                ? entry with
                {
                    Member = text.With(encoder),
                }
                : entry;
    }

    /// <summary>Replaces the linear model's scores for a block of records, row after row, by the blend's.</summary>
    public void Apply(ReadOnlySpan<FeatureVector> records, Span<double> scores)
    {
        int outputs = Intercepts.Length;
        using var inputsLease = Matrix.Rent(records.Length, Inputs.Count, out var inputs);
        using var scoresLease = Matrix.Rent(records.Length, outputs, out var memberScores);
        for (int row = 0; row < records.Length; row++)
        {
            Inputs.Read(records[row], inputs[row]);
        }

        for (int i = 0; i < scores.Length; i++)
        {
            scores[i] = (LinearWeight * scores[i]) + Intercepts[i % outputs];
        }

        foreach (var (member, weight) in Members)
        {
            member.Score(records, inputs, memberScores);
            for (int i = 0; i < scores.Length; i++)
            {
                scores[i] += weight * memberScores[i / outputs, i % outputs];
            }
        }
    }
}
