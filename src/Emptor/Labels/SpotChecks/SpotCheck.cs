namespace Emptor.Labels;

/// <summary>
/// Measures the accuracy of some labels by true labels of a random sample. It assumes nothing of how the labels were
/// made, so long as the sample had no part in that.
/// </summary>
internal static class SpotCheck
{
    public const int UsualCount = 100;

    /// <summary>An item with a trusted label is right by definition, so a check of it would be wasted.</summary>
    public static int[] ItemsToDrawFrom(TrustedLabels trusted) =>
        [
            .. Enumerable
                .Range(0, trusted.PoolSize)
                .Where(item => trusted.LabelOf(item) is null && !trusted.IsErased(item)),
        ];

    /// <summary>
    /// A simple random sample, in a random order. A larger one from the same draws starts with the same items.
    /// </summary>
    public static DrawnItem[] Draw(int[] items, int count, Random random)
    {
        int[] order = [.. items];
        var drawn = new DrawnItem[Math.Min(count, items.Length)];
        for (int place = 0; place < drawn.Length; place++)
        {
            int other = random.Next(place, order.Length);
            (order[place], order[other]) = (order[other], order[place]);
            drawn[place] = new DrawnItem(order[place], (double)drawn.Length / items.Length);
        }

        return drawn;
    }

    /// <param name="drawn">The sample. Those without a label are taken to be a random part of it.</param>
    /// <param name="labelOf">The label that an item had before the check.</param>
    /// <param name="uncertain">The items whose labels may be wrong, in rising order.</param>
    /// <param name="items">The number of all items, of which the others are right.</param>
    /// <param name="corrects">Whether the checked items take their true labels, and so count as right.</param>
    public static MeasuredAccuracy Measure(
        DrawnItem[] drawn,
        Func<int, int> labelOf,
        int[] uncertain,
        int items,
        bool corrects = true
    )
    {
        var sample = CheckedSample.Of(drawn, uncertain);
        var (expected, atLeast, atMost) = sample.Count(IsMistake);
        int corrected = corrects ? sample.Items.Count(IsMistake) : 0;
        return new MeasuredAccuracy(
            AccuracyWith(expected),
            low: AccuracyWith(atMost),
            high: AccuracyWith(atLeast),
            drawn.Count(one => one.Label is not null)
        )
        {
            OutOfReach = sample.OutOfReach,
        };

        bool IsMistake(DrawnItem one) => one.Label != labelOf(one.Item);

        double AccuracyWith(double mistakes) => 1 - ((mistakes - corrected) / items);
    }

    /// <summary>
    /// The same for a fit, some of whose trusted labels came after the draw. Those were not picked at random, and may
    /// have put right anything from no mistake to one each. So each widens the interval by one item.
    /// </summary>
    /// <param name="fit">The labels.</param>
    /// <param name="drawn">The sample.</param>
    /// <param name="trustedSince">The items that have got a trusted label since the draw.</param>
    public static MeasuredAccuracy Measure(LabelFit fit, DrawnItem[] drawn, int[] trustedSince)
    {
        int items = fit.Items.Count();
        int[] drawnFrom = [.. ItemsToDrawFrom(fit.Trusted).Union(trustedSince).Order()];
        var without = Measure(drawn, fit.Beliefs.LabelOf, drawnFrom, items);

        // Where mistakes were put right within the sample too, it already shows those that they stand for.
        int overruled = trustedSince.Count(fit.WasOverruled);
        double knownToTheSample = drawn.Where(one => fit.WasOverruled(one.Item)).Sum(one => 1 / one.Probability);
        return new MeasuredAccuracy(
            Raised(without.Estimate, Math.Clamp(overruled - knownToTheSample, 0, overruled)),
            without.Low,
            Raised(without.High, trustedSince.Length),
            without.Checked
        )
        {
            OutOfReach = without.OutOfReach,
        };

        double Raised(double accuracy, double putRight) => Math.Min(1, accuracy + (putRight / items));
    }

    /// <summary>
    /// Plays someone who knows the truth of any of some items, and checks a sample. It corrects no label.
    /// </summary>
    public static MeasuredAccuracy Simulate(
        int[] items,
        int count,
        Func<int, int> labelOf,
        Func<int, int> truthOf,
        Random random
    )
    {
        return Measure(DrawAndLabel(items, count, truthOf, random), labelOf, items, items.Length, corrects: false);
    }

    /// <summary>
    /// The accuracy of other labels for a fit's items, such as those that it had earlier. None is corrected.
    /// </summary>
    /// <param name="fit">Its trusted labels score their items exactly.</param>
    /// <param name="drawn">The sample, which scores the rest.</param>
    /// <param name="trustedSince">The items that have got a trusted label since the draw.</param>
    /// <param name="labelOf">The labels to score.</param>
    public static MeasuredAccuracy MeasureOthers(
        LabelFit fit,
        DrawnItem[] drawn,
        int[] trustedSince,
        Func<int, int> labelOf
    )
    {
        double items = fit.Items.Count();
        int[] drawnFrom = [.. ItemsToDrawFrom(fit.Trusted).Union(trustedSince).Order()];
        var ofSample = Measure(drawn, labelOf, drawnFrom, (int)items, corrects: false);
        double wrong = fit.Items.Except(drawnFrom).Count(item => fit.Trusted.LabelOf(item) != labelOf(item)) / items;
        double high = Math.Min(1, ofSample.High - wrong + (trustedSince.Length / items));
        return new MeasuredAccuracy(ofSample.Estimate - wrong, ofSample.Low - wrong, high, ofSample.Checked);
    }

    public static DrawnItem[] DrawAndLabel(int[] items, int count, Func<int, int> truthOf, Random random) =>
        Array.ConvertAll(Draw(items, count, random), one => one with { Label = truthOf(one.Item) });

    /// <summary>Checks a sample against a pool. An item that is listed twice with one label counts once.</summary>
    /// <param name="pool">The items and the classes.</param>
    /// <param name="items">The sample.</param>
    /// <param name="locate">Says where an entry came from.</param>
    /// <exception cref="InputException">An entry does not fit the pool, or none has a label.</exception>
    public static DrawnItem[] Read(LabelPool pool, IEnumerable<SpotCheckItem> items, Func<int, string> locate)
    {
        OrderedDictionary<int, DrawnItem> drawn = [];
        foreach (var (index, entry) in items.Index())
        {
            var one = Read(pool, entry, () => locate(index));
            var earlier = drawn.GetValueOrDefault(one.Item, one);
            if (earlier.Label is not null && one.Label is not null && earlier.Label != one.Label)
            {
                throw new InputException(
                    $"In {locate(index)}, the item {Phrase.Quote(entry.Item)} has another label than before. Keep one."
                );
            }

            drawn[one.Item] = earlier with { Label = earlier.Label ?? one.Label };
        }

        if (drawn.Count > Limits.SpotChecks)
        {
            throw new InputException($"A spot check has at most {Phrase.Count(Limits.SpotChecks)} items.");
        }

        return drawn.Values.Any(one => one.Label is not null)
            ? [.. drawn.Values]
            : throw new InputException("The spot check has no label yet. Have someone whom you trust fill in 'label'.");
    }

    /// <summary>
    /// Refuses a sample whose findings have been put among the trusted labels. What is left of it is no longer random:
    /// without its mistakes, it would find none.
    /// </summary>
    /// <exception cref="InputException">Far more of its items are trusted than chance would give.</exception>
    public static void RefuseIfUsed(DrawnItem[] drawn, TrustedLabels trusted)
    {
        const double StandardErrors = 4;
        var withLabels = Array.FindAll(drawn, one => one.Label is not null);
        int trustedNow = withLabels.Count(one => trusted.LabelOf(one.Item) is not null);
        double shareTrusted = 1 - ((double)ItemsToDrawFrom(trusted).Length / trusted.PoolSize);
        double expected = shareTrusted * withLabels.Length;
        bool isAllUsed = trustedNow == withLabels.Length && shareTrusted < 1;
        if (isAllUsed || trustedNow > expected + (StandardErrors * Math.Sqrt(expected)))
        {
            throw new InputException(
                $"Of the spot check's items, {Phrase.Count(trustedNow)} have been given trusted labels since it was "
                    + "drawn. It cannot measure labels that it has helped to make. Draw a new one, with another seed."
            );
        }
    }

    private static DrawnItem Read(LabelPool pool, SpotCheckItem entry, Func<string> place)
    {
        int item = pool.FindItem(entry.Item ?? "")
            ?? throw new InputException(
                $"In {place()}, the item {Phrase.Quote(entry.Item ?? "")} is not among the items."
            );
        if (entry.Probability is not (>= 1.0 / Limits.Rows and <= 1))
        {
            throw new InputException(
                $"In {place()}, the probability must be the item's chance of being drawn, above 0 and at most 1."
            );
        }

        if (string.IsNullOrWhiteSpace(entry.Label))
        {
            return new DrawnItem(item, entry.Probability);
        }

        int label = pool.FindClass(entry.Label)
            ?? throw new InputException(
                $"In {place()}, the label {Phrase.Quote(entry.Label)} "
                    + $"is not one of the classes {Phrase.List(pool.Classes)}.",
                nameof(pool.Classes)
            );
        return new DrawnItem(item, entry.Probability, label);
    }
}
