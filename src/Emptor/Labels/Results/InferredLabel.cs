namespace Emptor.Labels;

/// <summary>What is believed of one item.</summary>
public sealed class InferredLabel
{
    internal InferredLabel(string item, string label, double[] probabilities, int answers, double gain)
    {
        (Item, Label, Probabilities, Answers, Gain) = (item, label, probabilities, answers, gain);
        Confidence = probabilities[Beliefs.Likeliest(probabilities)];
    }

    /// <summary>The item's name.</summary>
    public string Item { get; }

    /// <summary>Its likeliest class.</summary>
    public string Label { get; }

    /// <summary>The probability of that class.</summary>
    public double Confidence { get; }

    /// <summary>The probability of each class, in the pool's order.</summary>
    public IReadOnlyList<double> Probabilities { get; }

    /// <summary>The number of answers that it has.</summary>
    public int Answers { get; }

    /// <summary>What one more answer of a usual worker would teach, from 0 to 1. Ask about the highest first.</summary>
    public double Gain { get; }
}
