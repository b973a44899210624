using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Emptor.Learning;

/// <summary>
/// Turns a text into a vector that stands for its meaning, such as a pretrained sentence model gives. The model that
/// is kept reads the vector beside the text's words, and so needs fewer records. Prices never depend on it.
/// </summary>
/// <remarks>It must give the same vector for the same text every time, and be thread-safe.</remarks>
public abstract class SentenceEncoder
{
    internal const int MostDimensions = 16_384;

    /// <summary>A vector is kept as long as its text is, and so goes with a record that is erased.</summary>
    private readonly ConditionalWeakTable<string, float[]> _vectors = [];

    /// <summary>
    /// Tells it from every other encoder. A saved model predicts only with an encoder of the same id.
    /// </summary>
    public abstract string Id { get; }

    /// <summary>The length of a vector, from 1 to 16,384.</summary>
    public abstract int Dimension { get; }

    /// <summary>A vector for each text, in their order. Emptor scales each to unit length.</summary>
    public abstract IReadOnlyList<float[]> Encode(IReadOnlyList<string> texts);

    /// <summary>Each text's vector at unit length, or null for a missing text. No text is encoded twice.</summary>
    /// <exception cref="InputException">The encoder gave something else than it should.</exception>
    internal float[]?[] UnitVectors(string?[] texts)
    {
        string[] unknown = [.. texts.OfType<string>().Where(text => !_vectors.TryGetValue(text, out _))];
        var vectors = unknown.Length > 0 ? Encode(unknown) : [];
        if (vectors.Count != unknown.Length || !vectors.All(IsValid))
        {
            throw new InputException(
                $"The sentence encoder must give {Phrase.Count(Dimension, "finite number")} for each text, "
                    + "and did not."
            );
        }

        foreach (var (text, vector) in unknown.Zip(vectors))
        {
            float length = TensorPrimitives.Norm<float>(vector);
            _vectors.TryAdd(text, Array.ConvertAll(vector, value => length > 0 ? value / length : 0));
        }

        return Array.ConvertAll(texts, text =>
            text is not null && _vectors.TryGetValue(text, out var known) ? known : null
        );
    }

    private bool IsValid(float[]? vector) => vector?.Length == Dimension && TensorPrimitives.IsFiniteAll<float>(vector);
}

/// <summary>Stands in for the encoder that a saved model or a campaign names, until that is given.</summary>
internal sealed class AbsentEncoder(string id, int dimension) : SentenceEncoder
{
    public override string Id => id;

    public override int Dimension => dimension;

    public override IReadOnlyList<float[]> Encode(IReadOnlyList<string> texts) =>
        throw new InputException(
            $"The model needs the sentence encoder {Phrase.Quote(id)}, which it was trained with. Give that one.",
            "Encoder"
        );
}

/// <summary>A sentence encoder as a model file or a campaign file names it.</summary>
internal sealed record EncoderEntry(string Id, int Dimension)
{
    public static EncoderEntry Of(SentenceEncoder encoder) => new(encoder.Id, encoder.Dimension);

    public bool IsValid() => !string.IsNullOrWhiteSpace(Id) && Dimension is > 0 and <= SentenceEncoder.MostDimensions;
}
