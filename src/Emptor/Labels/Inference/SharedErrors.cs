namespace Emptor.Labels;

/// <summary>
/// Allows for workers who err on the same items. The log odds that an item's n answers lead to are divided by
/// 1 + n × <paramref name="Strength" />, so no number of answers makes a label certain, and no label changes.
/// </summary>
/// <param name="Strength">Zero if the workers seem to err independently.</param>
internal readonly record struct SharedErrors(double Strength)
{
    /// <summary>So many items fix the strength well enough.</summary>
    private const int MostItems = 2_000;

    private const int Bisections = 16;

    /// <summary>The factor on the log odds of an item with so many answers.</summary>
    public double Factor(int answers) => 1 / (1 + (answers * Strength));

    /// <summary>The strength at which a model is, on average, no surer than <see cref="VoteModel" /> is.</summary>
    /// <param name="model">The model that has been fitted to them.</param>
    /// <param name="presumedAccuracy">The workers' accuracy before any answer.</param>
    public static SharedErrors Of(AnswersByItem answers, CrowdModel model, double presumedAccuracy)
    {
        int[] answered = [.. Enumerable.Range(0, answers.ItemCount).Where(item => answers.CountFor(item) > 0)];
        if (answered.Length == 0)
        {
            return default;
        }

        int[] sample = Sampling.Evenly(answered, MostItems);
        int size = sample.Length;
        double target = new VoteModel(answers, sample, model.Prior.Shares, presumedAccuracy).MeanConfidence();
        double[][] logOdds = Array.ConvertAll(sample, item => LogOddsAgainstTheLikeliest(answers, model, item));
        if (MeanConfidence(strength: 0) <= target)
        {
            return default;
        }

        // The search is on strength / (1 + strength), which lies between 0 and 1.
        (double low, double high) = (0, 1);
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = MeanConfidence(middle / (1 - middle)) > target ? (middle, high) : (low, middle);
        }

        return new SharedErrors(low / (1 - low));

        double MeanConfidence(double strength)
        {
            double total = 0;
            for (int place = 0; place < size; place++)
            {
                double factor = new SharedErrors(strength).Factor(answers.CountFor(sample[place]));
                double odds = 0;
                foreach (double logarithm in logOdds[place])
                {
                    odds += Math.Exp(factor * logarithm);
                }

                total += 1 / odds;
            }

            return total / size;
        }
    }

    private static double[] LogOddsAgainstTheLikeliest(AnswersByItem answers, CrowdModel model, int item)
    {
        double[] logOdds = Array.ConvertAll(model.Prior.Shares, Math.Log);
        model.Confusions.AddLogLikelihood(answers, item, weights: null, logOdds);
        double highest = logOdds.Max();
        return Array.ConvertAll(logOdds, value => value - highest);
    }
}
