namespace Emptor.Learning;

/// <summary>The least and the greatest label among the records bought.</summary>
internal readonly record struct LabelRange(double Least, double Greatest)
{
    public static LabelRange Empty => new(double.PositiveInfinity, double.NegativeInfinity);

    public LabelRange With(double label) => new(Math.Min(Least, label), Math.Max(Greatest, label));

    /// <summary>
    /// Tells a predictor what the labels show: that none is negative, or that there was nothing to learn.
    /// </summary>
    public Predictor ApplyTo(Predictor predictor, LearningProblem problem)
    {
        bool noneIsNegative = Least >= 0 && Least <= Greatest && !problem.LabelMayBeNegative;
        return predictor with
        {
            Minimum = problem.Task == TaskKind.Regression && noneIsNegative ? 0 : null,
            SawOneLabel = Least == Greatest,
        };
    }
}
