using Emptor.Learning;
using Emptor.Learning.Algebra;

namespace Emptor.Pricing.Lies;

/// <summary>Some purchases as a problem of classes. Numbers are split at their median.</summary>
internal sealed class LabelSample
{
    /// <param name="problem">The shape of the records.</param>
    /// <param name="purchases">
    /// The purchases. To be tested, they must go from the cheapest to the most expensive.
    /// </param>
    public LabelSample(LearningProblem problem, PurchasedRecord[] purchases)
    {
        Purchases = purchases;
        Outputs = problem.Outputs;
        IsRegression = problem.Task == TaskKind.Regression;
        Labels = ClassesOf(problem, purchases);
        Kernel = new HeldOutKernel(problem, Array.ConvertAll(purchases, purchased => purchased.Record));
    }

    public PurchasedRecord[] Purchases { get; }

    public int[] Labels { get; }

    public int Count => Labels.Length;

    public int Outputs { get; }

    public bool IsRegression { get; }

    public int Classes => Math.Max(2, Outputs);

    public HeldOutKernel Kernel { get; }

    /// <summary>
    /// What is left of a label's signal where so many are false: 1 with no lies, 0 if labels are random, and below
    /// zero if most are wrong.
    /// </summary>
    public double Reliability(double lieShare) => 1 - (lieShare * Classes / (Classes - 1));

    /// <summary>
    /// Held-out scores from a fit that allows for each record's chance of being a lie, given its cost alone.
    /// </summary>
    public Matrix Score(double[] lieShares)
    {
        var targets = new Matrix(Outputs, Count);
        var weights = new double[Count];
        for (int row = 0; row < Count; row++)
        {
            double reliability = Reliability(lieShares[row]);

            // Between two classes, a label that is most likely false tells the true one.
            int label = reliability < 0 && Classes == 2 ? 1 - Labels[row] : Labels[row];
            weights[row] = reliability > 0 || Classes == 2 ? reliability * reliability : 0;
            if (Outputs > 1)
            {
                targets[label, row] = 1;
            }
            else
            {
                targets[0, row] = label;
            }
        }

        return Kernel.Score(targets, weights);
    }

    private static int[] ClassesOf(LearningProblem problem, PurchasedRecord[] purchases)
    {
        double[] labels = Array.ConvertAll(purchases, purchased => purchased.Record.Label);
        if (problem.Task != TaskKind.Regression)
        {
            return Array.ConvertAll(labels, label => (int)label);
        }

        double median = labels.Order().ElementAt(labels.Length / 2);

        // Where most labels are the least one, they are the lower half.
        double firstHigh = median > labels.Min() ? median : Math.BitIncrement(median);
        return Array.ConvertAll(labels, label => label >= firstHigh ? 1 : 0);
    }
}
