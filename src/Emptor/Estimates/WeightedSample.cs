namespace Emptor.Estimates;

/// <summary>
/// Records that were bought at random, each with a known probability. They give numbers about all the sellers who had
/// a chance of being bought from, with 95% intervals. Immutable.
/// </summary>
public sealed class WeightedSample
{
    /// <summary>The lowest buy probability that is taken. A weight's square must stay far from overflow.</summary>
    internal const double LeastProbability = 1e-15;

    /// <summary>Creates a sample.</summary>
    /// <param name="records">The records.</param>
    /// <param name="buyProbabilities">The chance that each had of being bought: above 0, and at most 1.</param>
    /// <param name="leastProbability">
    /// The lowest chance that any seller had, which is that of one who asks the max price. The intervals allow for the
    /// sample having missed such sellers. The default is the lowest among the records, which assumes that it has not.
    /// </param>
    /// <exception cref="InputException">A probability is out of range, or there is not one for each record.</exception>
    public WeightedSample(Table records, IEnumerable<double> buyProbabilities, double? leastProbability = null)
    {
        ArgumentNullException.ThrowIfNull(records);
        double[] weights = [.. buyProbabilities.Select(WeightOf)];
        if (weights.Length != records.RowCount)
        {
            throw new InputException(
                $"The table has {Phrase.Count(records.RowCount, "record")}, "
                    + $"but the number of buy probabilities is {Phrase.Count(weights.Length)}."
            );
        }

        Records = records;
        Weights = leastProbability is { } least
            ? new SampleWeights(weights, WeightOf(least))
            : SampleWeights.Of(weights);
    }

    internal WeightedSample(Table records, SampleWeights weights) => (Records, Weights) = (records, weights);

    internal Table Records { get; }

    internal SampleWeights Weights { get; }

    /// <summary>Estimates a share or a mean.</summary>
    /// <exception cref="InputException">The records lack its column or one of its values.</exception>
    public Statistic Estimate(Quantity quantity)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        double[] values = quantity.Read(Records);
        var statistic = WeightedMean.Of(quantity.ToString(), values, quantity.IsShare, Weights);
        if (statistic is { Low: { } low, High: { } high } && Weights.Counts?.OutOfReach()?.High is { } outOfReach)
        {
            // These are Manski's bounds. A mean has no natural ends, so it takes the range that has been seen.
            var seen = values.Where(value => !double.IsNaN(value));
            var (least, most) = quantity.IsShare ? (0, 1) : (Math.Min(low, seen.Min()), Math.Max(high, seen.Max()));
            statistic.ForEveryone = (double.Lerp(low, least, outOfReach), double.Lerp(high, most, outOfReach));
        }

        return statistic;
    }

    /// <summary>Estimates a share or a mean in each group of sellers.</summary>
    /// <param name="quantity">The share or the mean.</param>
    /// <param name="column">The column whose values are the groups. It may have 200 of them.</param>
    /// <exception cref="InputException">The records lack a column or a value, or have too many groups.</exception>
    public IReadOnlyList<Statistic> EstimateByGroup(Quantity quantity, string column)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        return [.. Groups(column, "By").Select(group => EstimateWithin(quantity, group))];
    }

    /// <summary>Estimates a share or a mean in one group, less the same in another.</summary>
    /// <param name="quantity">The share or the mean.</param>
    /// <param name="column">The column whose values are the groups.</param>
    /// <param name="first">One group's value.</param>
    /// <param name="second">The value of the group that is subtracted.</param>
    /// <exception cref="InputException">The records lack a column or a value, or one is in both groups.</exception>
    public Statistic EstimateDifference(Quantity quantity, string column, string first, string second)
    {
        ArgumentNullException.ThrowIfNull(quantity);
        column = Records.Find(column, "Difference").Name;
        var (one, other) = (Quantity.Share(column, first), Quantity.Share(column, second));
        if (one.Read(Records).Zip(other.Read(Records)).Contains((1, 1)))
        {
            throw new InputException(
                $"A difference needs separate groups, but records are in both {Phrase.List([first, second])}."
            );
        }

        string name = $"{quantity}: {one.Subject} minus {other.Subject}";
        return WeightedMean.Difference(name, EstimateWithin(quantity, one), EstimateWithin(quantity, other));
    }

    /// <summary>
    /// Estimates a regression: a linear one for a mean, and a logistic one, in log odds, for a share. A record with a
    /// missing value is left out.
    /// </summary>
    /// <param name="outcome">What is explained.</param>
    /// <param name="predictors">The columns that explain it. Categories are compared with the first by name.</param>
    /// <returns>The intercept and the coefficients, of which there may be 200.</returns>
    /// <exception cref="InputException">The records lack a column or a value, or a predictor does not fit.</exception>
    public IReadOnlyList<Statistic> EstimateCoefficients(Quantity outcome, params IEnumerable<string> predictors)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        double[] values = outcome.Read(Records);
        string[] columns = [.. predictors];
        if (columns.Any(column => Records.Find(column, "Predictors") == Records.Find(outcome.Column)))
        {
            throw new InputException($"{Phrase.Quote(outcome.Column)} cannot be its own predictor.", "Predictors");
        }

        var terms = Predictors.Read(Records, columns, values);
        return WeightedRegression.Fit(outcome.Subject, values, isLogistic: outcome.IsShare, terms, Weights);
    }

    /// <summary>The share of each value of a column.</summary>
    internal IEnumerable<Quantity> Groups(string name, string setting)
    {
        var column = Records.Find(name, setting);
        var values = Quantity.ValuesOf(column);
        return values.Count <= Limits.Groups
            ? values.Select(value => Quantity.Share(column.Name, value))
            : throw new InputException(
                $"Column {Phrase.Quote(column.Name)} has {Phrase.Count(values.Count)} different values, "
                    + $"and the limit for groups is {Limits.Groups}.",
                setting
            );
    }

    private static double WeightOf(double probability) =>
        probability is >= LeastProbability and <= 1
            ? 1 / probability
            : throw new InputException($"A buy probability is {Phrase.Number(probability)}, and not from 1e-15 to 1.");

    private Statistic EstimateWithin(Quantity quantity, Quantity group)
    {
        double[] values =
        [
            .. quantity.Read(Records).Zip(group.Read(Records), (value, isIn) => isIn == 1 ? value : double.NaN),
        ];
        return WeightedMean.Of($"{quantity} where {group.Subject}", values, quantity.IsShare, Weights);
    }
}
