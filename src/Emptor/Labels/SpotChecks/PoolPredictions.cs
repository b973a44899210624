namespace Emptor.Labels;

/// <summary>
/// What cheap answers predict of the items in a spot check: for each, every class's chance less that class's mean
/// chance in the pool. A sample whose predictions are above the pool's probably has too many of that class.
/// </summary>
internal delegate double[][] Predictions(CheckedSample sample, int[] uncertain);

/// <summary>
/// The ways to get such <see cref="Predictions" />. No item's own true label has a part in its prediction.
/// </summary>
internal static class PoolPredictions
{
    private const int Folds = 5;

    /// <summary>By some beliefs as they are.</summary>
    public static Predictions Of(Beliefs beliefs) =>
        (sample, uncertain) =>
        {
            double[] means = Means(beliefs, uncertain);
            return Array.ConvertAll(sample.Items, one => Centred(beliefs[one.Item], means));
        };

    /// <summary>
    /// By a fit's beliefs, once the rest of the spot check has taught how far its answers can be believed. That is
    /// cross-prediction (arXiv:2309.16598).
    /// </summary>
    public static Predictions CrossFitted(LabelFit fit) =>
        (sample, uncertain) =>
        {
            var labelOf = sample.Items.ToDictionary(one => one.Item, one => one.Label.GetValueOrDefault());
            var predictions = new double[sample.Items.Length][];
            var placesByFold = Enumerable.Range(0, predictions.Length).ToLookup(place => place % Folds);
            foreach (var fold in placesByFold)
            {
                int[] others = [.. sample.Items.Where((_, place) => place % Folds != fold.Key).Select(one => one.Item)];
                var beliefs = fit.BeliefsTaughtBy(others, item => labelOf[item]);
                double[] means = Means(beliefs, uncertain);
                foreach (int place in fold)
                {
                    predictions[place] = Centred(beliefs[sample.Items[place].Item], means);
                }
            }

            return predictions;
        };

    private static double[] Means(Beliefs beliefs, int[] items) =>
        [.. Enumerable.Range(0, beliefs.Classes).Select(label => items.Average(item => beliefs[item][label]))];

    private static double[] Centred(ReadOnlySpan<double> belief, double[] means) =>
        [.. belief.ToArray().Zip(means, (chance, mean) => chance - mean)];
}
