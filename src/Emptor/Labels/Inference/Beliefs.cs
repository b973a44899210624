namespace Emptor.Labels;

/// <summary>For each of some items, the probability of each class.</summary>
internal sealed class Beliefs(int items, int classes)
{
    /// <summary>
    /// No class is ever ruled out by answers that are not trusted, so a trusted one can still choose it.
    /// </summary>
    private const double LowestLogOdds = -30;

    private readonly double[] _chances = new double[items * classes];

    public int Items => items;

    public int Classes => classes;

    public Span<double> this[int item] => _chances.AsSpan(item * classes, classes);

    /// <summary>Bayes's rule.</summary>
    /// <returns>The chance that the belief gave to what has been seen.</returns>
    public static double Update(Span<double> belief, ReadOnlySpan<double> likelihood)
    {
        double total = 0;
        for (int truth = 0; truth < belief.Length; truth++)
        {
            belief[truth] *= likelihood[truth];
            total += belief[truth];
        }

        Divide(belief, total);
        return total;
    }

    /// <summary>Turns a multiple of some log odds into probabilities, none of which is quite zero.</summary>
    public static void Softmax(Span<double> logOdds, double factor = 1)
    {
        double highest = logOdds[Likeliest(logOdds)];
        double total = 0;
        foreach (ref double value in logOdds)
        {
            value = Math.Exp(Math.Max(LowestLogOdds, factor * (value - highest)));
            total += value;
        }

        Divide(logOdds, total);
    }

    public static void Divide(Span<double> values, double total)
    {
        double factor = 1 / total;
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    /// <summary>The chance that two draws from a belief agree, which is 1 less its Gini impurity.</summary>
    public static double Purity(ReadOnlySpan<double> belief)
    {
        double purity = 0;
        foreach (double chance in belief)
        {
            purity += chance * chance;
        }

        return purity;
    }

    /// <summary>The first of the likeliest classes.</summary>
    public static int Likeliest(ReadOnlySpan<double> belief)
    {
        int likeliest = 0;
        for (int truth = 1; truth < belief.Length; truth++)
        {
            likeliest = belief[truth] > belief[likeliest] ? truth : likeliest;
        }

        return likeliest;
    }

    public int LabelOf(int item) => Likeliest(this[item]);

    public double ConfidenceIn(int item) => this[item][LabelOf(item)];

    /// <summary>Sets an item's belief, and gives the sum of the changes in its probabilities.</summary>
    public double Replace(int item, ReadOnlySpan<double> belief)
    {
        var kept = this[item];
        double change = 0;
        for (int truth = 0; truth < kept.Length; truth++)
        {
            change += Math.Abs(belief[truth] - kept[truth]);
            kept[truth] = belief[truth];
        }

        return change;
    }

    /// <summary>The share of the items that each class is expected to have.</summary>
    public double[] ClassShares()
    {
        var shares = new double[classes];
        for (int item = 0; item < items; item++)
        {
            var belief = this[item];
            for (int truth = 0; truth < classes; truth++)
            {
                shares[truth] += belief[truth];
            }
        }

        Divide(shares, items);
        return shares;
    }
}
