namespace Emptor.Labels;

/// <summary>What a sample without replacement says of the number of marked things in the whole.</summary>
internal static class Hypergeometric
{
    /// <summary>The chance in each tail of a 95% interval.</summary>
    private const double Tail = 0.025;

    /// <summary>The exact 95% interval, which is Clopper and Pearson's for a finite population.</summary>
    /// <param name="population">The number of things.</param>
    /// <param name="sample">The number that were drawn.</param>
    /// <param name="marked">The number of those that are marked.</param>
    public static (int Low, int High) Interval(int population, int sample, int marked) =>
        (population - Most(population, sample, sample - marked), Most(population, sample, marked));

    /// <summary>The most marked things that there can be, for so few in the sample not to be a surprise.</summary>
    private static int Most(int population, int sample, int marked)
    {
        (int low, int high) = (marked, population - (sample - marked));
        while (low < high)
        {
            int middle = high - ((high - low) / 2);
            (low, high) =
                ChanceOfAtMost(marked, population, middle, sample) > Tail ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    private static double ChanceOfAtMost(int seen, int population, int marked, int sample)
    {
        // Each count's chance follows from the last one's by a ratio, so no factorial is needed.
        int unmarked = population - marked;
        int fewest = Math.Max(0, sample - unmarked);
        var chances = new double[Math.Min(sample, marked) - fewest + 1];
        for (int place = 1; place < chances.Length; place++)
        {
            double count = fewest + place;
            double ratio = (marked - count + 1) * (sample - count + 1) / (count * (unmarked - sample + count));
            chances[place] = chances[place - 1] + Math.Log(ratio);
        }

        Beliefs.Softmax(chances);
        return chances.Take(seen - fewest + 1).Sum();
    }
}
