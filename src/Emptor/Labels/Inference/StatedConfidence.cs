namespace Emptor.Labels;

/// <summary>
/// What workers say of their own answers. One worker's 0.9 is not another's, and a model's is seldom a probability, so
/// only its rank among that worker's answers counts.
/// </summary>
internal static class StatedConfidence
{
    /// <summary>
    /// Until other answers bear on it, a worker's surest answer counts for this share more than their usual.
    /// </summary>
    private const double PresumedSlope = 0.5;

    /// <summary>
    /// For each answer, from −1 for its worker's least sure to 1 for their surest, and 0 if it states none.
    /// </summary>
    /// <returns>Null if no answer states a confidence.</returns>
    public static float[]? Ranks(AnswersByItem answers)
    {
        if (answers.Confidences is not { } confidences)
        {
            return null;
        }

        var ranks = new float[answers.Count];
        var stated = Enumerable.Range(0, answers.Count).Where(answer => confidences[answer] is not null);
        foreach (var ofWorker in stated.GroupBy(answer => answers.Workers[answer]))
        {
            int count = ofWorker.Count();
            int below = 0;
            foreach (var equal in ofWorker.GroupBy(answer => confidences[answer]).OrderBy(equal => equal.Key))
            {
                float rank = (((2f * below) + equal.Count()) / count) - 1;
                foreach (int answer in equal)
                {
                    ranks[answer] = rank;
                    below++;
                }
            }
        }

        return ranks;
    }

    /// <summary>
    /// How much each answer counts, where a worker's usual one counts for 1. A worker's surer answers count for more as
    /// far as they agree more with other workers' answers to the same items.
    /// </summary>
    /// <returns>Null if no answer states a confidence.</returns>
    public static float[]? Weights(AnswersByItem answers, int workers, int classes)
    {
        if (Ranks(answers) is not { } ranks)
        {
            return null;
        }

        var trends = new Trend[workers];
        for (int item = 0; item < answers.ItemCount; item++)
        {
            var labels = answers.LabelsFor(item);
            for (int answer = answers.Starts[item]; labels.Length > 1 && answer < answers.Starts[item + 1]; answer++)
            {
                double agreement = (labels.Count(answers.Labels[answer]) - 1.0) / (labels.Length - 1);
                trends[answers.Workers[answer]].Add(ranks[answer], agreement - (1.0 / classes));
            }
        }

        return [.. ranks.Select((rank, answer) => (float)(1 + (rank * trends[answers.Workers[answer]].Slope)))];
    }

    /// <summary>A line through one worker's agreement beyond chance, against the rank of their confidence.</summary>
    private struct Trend
    {
        private double _answers;
        private double _ranks;
        private double _squaredRanks;
        private double _agreement;
        private double _products;

        /// <summary>Its slope as a share of its mean height, shrunk toward the presumed one. From 0 to 1.</summary>
        public readonly double Slope
        {
            get
            {
                double spread = _squaredRanks - (_ranks * _ranks / _answers);
                if (!(spread > 0 && _agreement > 0))
                {
                    return PresumedSlope;
                }

                double slope = (_products - (_ranks * _agreement / _answers)) / spread / (_agreement / _answers);
                return Math.Clamp(Shrinkage.Rate(slope * spread, spread, PresumedSlope), 0, 1);
            }
        }

        public void Add(double rank, double agreement)
        {
            _answers++;
            _ranks += rank;
            _squaredRanks += rank * rank;
            _agreement += agreement;
            _products += rank * agreement;
        }
    }
}
