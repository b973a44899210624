using Emptor.Learning;
using Emptor.Records;

namespace PlugIn;

/// <summary>Gradient descent that accepts some bias for less variance, by limiting the importance weights.</summary>
internal sealed class ClippedLearner(LearningProblem problem, Loss loss) : ILearner
{
    private const double MaxWeight = 20;

    private readonly OnlineGradientDescent _descent = new(problem, loss);

    public Loss Loss => loss;

    public LinearModel Hypothesis => _descent.Hypothesis;

    public void Learn(in Example record, double weight) => _descent.Learn(record, Math.Min(weight, MaxWeight));

    public void Skip() => _descent.Skip();

    public LinearModel Average() => _descent.Average();
}
