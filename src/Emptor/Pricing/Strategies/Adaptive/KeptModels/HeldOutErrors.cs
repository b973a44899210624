using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>The cross-validated errors of some purchases, in the task's metric.</summary>
/// <param name="Rows">The indexes of the purchases. With very many purchases, these are a random sample.</param>
/// <param name="Errors">Each one's error when it was left out.</param>
/// <param name="SquaredError">Their mean <see cref="CurveMeasurement.SquaredError"/>.</param>
internal sealed record HeldOutErrors(int[] Rows, double[] Errors, double SquaredError)
{
    /// <summary>How many different records they are. A simulation can sell one row twice.</summary>
    public int DistinctRecords { get; init; } = Rows.Length;

    /// <summary>Whether the model's weights and intercepts were fitted to these same held-out scores.</summary>
    public bool IsOfBlend { get; init; }

    /// <param name="problem">The shape of the records.</param>
    /// <param name="purchases">All the purchases.</param>
    /// <param name="rows">Those that were held out.</param>
    /// <param name="scores">Their scores, row after row.</param>
    public static HeldOutErrors Of(LearningProblem problem, PurchasedRecord[] purchases, int[] rows, double[] scores)
    {
        double[][] scoresByRow = [.. scores.Chunk(problem.Outputs)];
        double[] labels = Array.ConvertAll(rows, row => purchases[row].Record.Label);
        var errors = scoresByRow.Zip(labels, (own, label) => problem.ErrorOf(own, label));
        var squared = scoresByRow.Zip(labels, (own, label) => CurveMeasurement.SquaredError(problem, own, label));
        return new HeldOutErrors(rows, [.. errors], squared.Average());
    }
}
