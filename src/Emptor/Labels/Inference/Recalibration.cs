using System.Numerics.Tensors;
using Emptor.Learning.Algebra;

namespace Emptor.Labels;

/// <summary>Writes, for each class, how well it fits the better answers that an item has.</summary>
internal delegate void Likelihood(int item, Span<double> likelihood);

/// <summary>
/// Learns from better answers how far cheaper ones can be believed, by a multinomial logistic regression. All its
/// coefficients start from zero, where it gives the beliefs back as they are, and a ridge penalty keeps them near that.
/// </summary>
/// <remarks>
/// It models the truth given the answers, so it holds however items were chosen by their answers, as uncertain ones
/// are.
/// </remarks>
internal sealed class Recalibration
{
    /// <summary>It learns from at most so many items, which bounds its time.</summary>
    private const int MostItems = 5_000;

    private const int MostSteps = 100;
    private const double Tolerance = 1e-3;

    /// <summary>
    /// The prior standard deviation of a coefficient, in log odds, is 1. It is this for the kinds of which there are
    /// many, one for each worker or each pair of classes.
    /// </summary>
    private const double SpreadOfTheMany = 0.5;

    private readonly Beliefs _beliefs;
    private readonly AnswersByItem _answers;
    private readonly float[]? _ranks;
    private readonly float[]? _featureOdds;
    private readonly int _classes;

    /// <summary>The number of each coefficient that the items to learn from have an input for.</summary>
    private readonly Dictionary<Term, int> _coefficientOf = [];

    private Recalibration(Beliefs beliefs, AnswersByItem answers, float[]? featureOdds)
    {
        (_beliefs, _answers, _featureOdds, _classes) = (beliefs, answers, featureOdds, beliefs.Classes);
        _ranks = StatedConfidence.Ranks(answers);
    }

    private enum Kind
    {
        /// <summary>The log odds by the features.</summary>
        Features,

        /// <summary>A class's share of the votes.</summary>
        Votes,

        /// <summary>One label's share of the votes, for each class.</summary>
        VotesForLabel,

        /// <summary>One worker's vote.</summary>
        Worker,

        /// <summary>The rank of one worker's confidence.</summary>
        Confidence,

        /// <summary>The rank of one worker's confidence in one label.</summary>
        ConfidenceInLabel,
    }

    /// <summary>
    /// Corrects every item's belief by what some better answers teach. It does not add those answers.
    /// </summary>
    /// <param name="beliefs">What is believed from the cheaper answers.</param>
    /// <param name="answers">The cheaper answers.</param>
    /// <param name="featureOdds">For each item and class, what the features say, if there are any.</param>
    /// <param name="taught">The items that have a better answer.</param>
    /// <param name="likelihood">What the better answers say.</param>
    public static void Apply(
        Beliefs beliefs,
        AnswersByItem answers,
        float[]? featureOdds,
        int[] taught,
        Likelihood likelihood
    )
    {
        int[] items = Sampling.Evenly([.. taught.Where(item => answers.CountFor(item) > 0)], MostItems);
        if (items.Length > 0)
        {
            var regression = new Recalibration(beliefs, answers, featureOdds);
            regression.Correct(regression.Fit(items, likelihood));
        }
    }

    private float[] Fit(int[] items, Likelihood likelihood)
    {
        var rows = Array.ConvertAll(items, item => RowOf(item, likelihood));
        var coefficients = new float[_coefficientOf.Count];
        Lbfgs.Minimize((point, gradient) => Loss(rows, point, gradient), coefficients, Tolerance, MostSteps);
        return coefficients;
    }

    private Row RowOf(int item, Likelihood likelihood)
    {
        List<Input> inputs = [];
        ReadInputs(item, (term, truth, value) =>
        {
            _coefficientOf.TryAdd(term, _coefficientOf.Count);
            inputs.Add(new Input(_coefficientOf[term], truth, (float)value));
        });
        var row = new Row([.. _beliefs[item].ToArray().Select(LogOf)], [.. inputs], new double[_classes]);
        likelihood(item, row.Likelihood);
        return row;
    }

    /// <summary>Minus the logarithm of the chance of the better answers, and the penalty.</summary>
    private double Loss(Row[] rows, ReadOnlySpan<float> coefficients, Span<float> gradient)
    {
        Span<double> before = stackalloc double[_classes];
        Span<double> after = stackalloc double[_classes];
        coefficients.CopyTo(gradient);
        double loss = TensorPrimitives.SumOfSquares(coefficients) / 2;
        foreach (var row in rows)
        {
            row.LogOdds.CopyTo(before);
            foreach (var input in row.Inputs)
            {
                before[input.Class] += coefficients[input.Coefficient] * input.Value;
            }

            Beliefs.Softmax(before);
            before.CopyTo(after);
            loss -= Math.Log(Beliefs.Update(after, row.Likelihood));
            foreach (var input in row.Inputs)
            {
                gradient[input.Coefficient] += (float)(input.Value * (before[input.Class] - after[input.Class]));
            }
        }

        return loss;
    }

    private void Correct(float[] coefficients)
    {
        var logOdds = new double[_classes];
        Action<Term, int, double> add = (term, truth, value) =>
            logOdds[truth] += _coefficientOf.TryGetValue(term, out int number) ? coefficients[number] * value : 0;
        for (int item = 0; item < _beliefs.Items; item++)
        {
            if (_answers.CountFor(item) > 0)
            {
                for (int truth = 0; truth < _classes; truth++)
                {
                    logOdds[truth] = LogOf(_beliefs[item][truth]);
                }

                ReadInputs(item, add);
                Beliefs.Softmax(logOdds);
                logOdds.CopyTo(_beliefs[item]);
            }
        }
    }

    /// <summary>Gives each input of an item: its coefficient, the class that it speaks for, and its value.</summary>
    /// <remarks>
    /// A value is scaled by its coefficient's prior standard deviation, so all have the same penalty.
    /// </remarks>
    private void ReadInputs(int item, Action<Term, int, double> take)
    {
        double share = 1.0 / _answers.CountFor(item);
        for (int truth = 0; _featureOdds is not null && truth < _classes; truth++)
        {
            take(new Term(Kind.Features), truth, Math.Log(_featureOdds[(item * _classes) + truth]));
        }

        for (int answer = _answers.Starts[item]; answer < _answers.Starts[item + 1]; answer++)
        {
            var (worker, label) = (_answers.Workers[answer], _answers.Labels[answer]);
            take(new Term(Kind.Votes), label, share);
            take(new Term(Kind.Worker, worker), label, SpreadOfTheMany);
            for (int truth = 0; truth < _classes; truth++)
            {
                take(new Term(Kind.VotesForLabel, Label: label, Class: truth), truth, SpreadOfTheMany * share);
            }

            if (_ranks?[answer] is { } rank and not 0)
            {
                take(new Term(Kind.Confidence, worker), label, rank);
                take(new Term(Kind.ConfidenceInLabel, worker, label), label, rank);
            }
        }
    }

    private static double LogOf(double chance) => Math.Max(FeatureScores.LowestScore, Math.Log(chance));

    private readonly record struct Term(Kind Kind, int Worker = 0, int Label = 0, int Class = 0);

    private readonly record struct Input(int Coefficient, int Class, float Value);

    private sealed record Row(double[] LogOdds, Input[] Inputs, double[] Likelihood);
}
