using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>How well each pricing model has predicted the classes of the purchases that came after it.</summary>
/// <param name="Purchases">The number of purchases that the latest model was fitted to.</param>
/// <param name="Loss">The models' log loss. Each counts for as many records as it had learnt from.</param>
/// <param name="LossOfGuessing">The same for a guess from how common each class had been.</param>
internal readonly record struct ProgressiveValidation(int Purchases, double Loss, double LossOfGuessing)
{
    /// <summary>The share of a guess's loss that the models have saved. It is 0 before any has been tried.</summary>
    public double Skill => LossOfGuessing > 0 ? 1 - (Loss / LossOfGuessing) : 0;

    /// <summary>Tries the latest model on the purchases that have come since it was fitted.</summary>
    public ProgressiveValidation After(
        LearningProblem problem,
        LinearModel model,
        IReadOnlyList<PurchasedRecord> purchases
    )
    {
        // Each class starts with one record, so that none is thought impossible.
        var counts = new double[Math.Max(2, problem.Outputs)];
        Array.Fill(counts, 1);
        foreach (var purchased in purchases.Take(Purchases))
        {
            counts[(int)purchased.Record.Label]++;
        }

        var logLoss = RidgeFit.LossFor(problem);
        var scores = new double[problem.Outputs];
        double loss = 0;
        double lossOfGuessing = 0;
        foreach (var record in purchases.Skip(Purchases).Select(purchased => purchased.Record))
        {
            model.Score(record.Features, scores);
            loss += logLoss.Value(scores, record.Label);
            double classShare = counts[(int)record.Label] / (Purchases + counts.Length);
            lossOfGuessing -= Math.Log(classShare);
        }

        double weight = Purchases;
        return new ProgressiveValidation(
            purchases.Count,
            Loss + (weight * loss),
            LossOfGuessing + (weight * lossOfGuessing)
        );
    }
}
