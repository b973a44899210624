using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// What teams do without Emptor: as many answers for each item, and then a vote or plain Dawid–Skene.
/// </summary>
internal static class EvenSpending
{
    /// <summary>More steps do harm where items have only one answer, and little good elsewhere.</summary>
    private const int MostSteps = 12;
    private const double Tolerance = 1e-5;

    // Without these imagined answers, a worker who gave only a few would seem never to err.
    private const double ImaginedRight = 2;
    private const double ImaginedWrong = 0.6;

    /// <summary>
    /// Spends the budget, and gives what is believed in the end. Trusted workers get the items that the others agree on
    /// least, and their word stands. The others may take half of the budget before that, and what is left after it.
    /// </summary>
    public static Beliefs Play(LabelStrategy strategy, LabelPool pool, AnswerMarket market, Random random)
    {
        int classes = pool.Classes.Count;
        int[] order = [.. Enumerable.Range(0, market.Items)];
        random.Shuffle(order);
        if (market.HasTrustedWorkers)
        {
            SpendEvenly(market, order, keptBack: Money.FromMicros(market.Budget.Micros / 2), random);

            // Rounding takes out what only broke a tie of votes, so that equally uncertain items go in a random order.
            var before = Decide();
            var unknown = order.Where(item => !pool.IsKnown(item));
            foreach (int item in unknown.OrderBy(item => Math.Round(before.ConfidenceIn(item), digits: 5)))
            {
                TryToAsk(market, item, ofTheTrusted: true, Money.Zero, random);
            }
        }

        SpendEvenly(market, order, keptBack: Money.Zero, random);
        var beliefs = Decide();
        WorkerProfile[] workers =
        [
            .. Enumerable
                .Range(0, market.WorkerCount)
                .Select(worker => new WorkerProfile(Price: 0, market.IsTrusted(worker))),
        ];
        var trusted = new TrustedLabels(pool, market.Bought.ByItem(market.Items), workers);
        Array.ForEach(trusted.Items, item => trusted.WriteLikelihood(item, beliefs[item]));
        return beliefs;

        Beliefs Decide() => Believe(strategy, market, classes);
    }

    /// <summary>
    /// The same for a share. The trusted get random items, which play no part in the beliefs, so those can serve as
    /// the predictions of PPI++.
    /// </summary>
    public static (Beliefs Beliefs, DrawnItem[] Drawn) PlayForShare(
        LabelStrategy strategy,
        LabelPool pool,
        AnswerMarket market,
        Random random
    )
    {
        int[] order = [.. Enumerable.Range(0, market.Items)];
        random.Shuffle(order);
        SpendEvenly(market, order, keptBack: Money.FromMicros(market.Budget.Micros / 2), random);
        var beliefs = Believe(strategy, market, pool.Classes.Count);

        int[] answerable = [.. order.Where(item => !pool.IsKnown(item) && TrustedOffers(item).Any())];
        List<(int Item, int Label)> checks = [];
        foreach (int item in answerable.TakeWhile(item => market.PriceOf(TrustedOffers(item).First()) <= market.Left))
        {
            checks.Add((item, market.Buy(item, TrustedOffers(item).First()).Label));
        }

        double probability = (double)checks.Count / answerable.Length;
        return (beliefs, [.. checks.Select(check => new DrawnItem(check.Item, probability, check.Label))]);

        IEnumerable<int> TrustedOffers(int item) =>
            market.OpenFor(item).Where(offer => market.IsTrusted(market.WorkerOf(offer)));
    }

    private static Beliefs Believe(LabelStrategy strategy, AnswerMarket market, int classes)
    {
        var answers = market.Bought.ByItem(market.Items);
        return strategy == LabelStrategy.Majority
            ? Vote(answers, classes)
            : DawidSkene(answers, market.WorkerCount, classes);
    }

    /// <summary>
    /// Each class's share of an item's votes. A tie, or no vote, goes to the commonest answer of all.
    /// </summary>
    private static Beliefs Vote(AnswersByItem answers, int classes)
    {
        const double TieBreak = 1e-6;
        var overall = new double[classes];
        Array.ForEach(answers.Labels, label => overall[label]++);
        overall = Array.ConvertAll(overall, votes => TieBreak * (votes + 1) / (answers.Count + classes));

        var beliefs = new Beliefs(answers.ItemCount, classes);
        for (int item = 0; item < answers.ItemCount; item++)
        {
            var votes = beliefs[item];
            overall.CopyTo(votes);
            for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
            {
                votes[answers.Labels[answer]]++;
            }

            Beliefs.Divide(votes, answers.CountFor(item) + TieBreak);
        }

        return beliefs;
    }

    /// <summary>Expectation–maximisation from the vote, with a confusion matrix for each worker.</summary>
    private static Beliefs DawidSkene(AnswersByItem answers, int workers, int classes)
    {
        var beliefs = Vote(answers, classes);
        var confusions = new Confusions(workers, classes);
        for (int step = 0; step < MostSteps; step++)
        {
            EstimateWorkers(answers, beliefs, confusions);
            if (InferLabels(answers, confusions, beliefs) < Tolerance * answers.Count)
            {
                break;
            }
        }

        return beliefs;
    }

    /// <summary>
    /// Goes through the items again and again, and asks a random worker who is not trusted each time.
    /// </summary>
    private static void SpendEvenly(AnswerMarket market, int[] order, Money keptBack, Random random)
    {
        List<int> items = [.. order];
        while (items.Count > 0)
        {
            items = items.FindAll(item => TryToAsk(market, item, ofTheTrusted: false, keptBack, random));
        }
    }

    private static bool TryToAsk(AnswerMarket market, int item, bool ofTheTrusted, Money keptBack, Random random)
    {
        var money = market.Left - keptBack;
        var ofThatKind = market.OpenFor(item).Where(offer => market.IsTrusted(market.WorkerOf(offer)) == ofTheTrusted);
        int[] affordable = [.. ofThatKind.Where(offer => market.PriceOf(offer) <= money)];
        if (affordable.Length > 0)
        {
            market.Buy(item, affordable[random.Next(affordable.Length)]);
        }

        return affordable.Length > 0;
    }

    private static void EstimateWorkers(AnswersByItem answers, Beliefs beliefs, Confusions confusions)
    {
        int classes = beliefs.Classes;
        confusions.Clear();
        for (int item = 0; item < answers.ItemCount; item++)
        {
            confusions.Count(answers, item, beliefs[item]);
        }

        for (int worker = 0; worker < confusions.Workers; worker++)
        {
            for (int truth = 0; truth < classes; truth++)
            {
                double total = confusions.TotalOfClass(worker, truth) + ImaginedRight + ImaginedWrong;
                for (int label = 0; label < classes; label++)
                {
                    double imagined = label == truth ? ImaginedRight : ImaginedWrong / (classes - 1);
                    confusions[worker, label, truth] = (confusions[worker, label, truth] + imagined) / total;
                }
            }
        }
    }

    /// <summary>Gives the sum of the changes in the beliefs.</summary>
    private static double InferLabels(AnswersByItem answers, Confusions confusions, Beliefs beliefs)
    {
        double[] shares = beliefs.ClassShares();
        Span<double> posterior = stackalloc double[shares.Length];
        double change = 0;
        for (int item = 0; item < answers.ItemCount; item++)
        {
            shares.CopyTo(posterior);
            confusions.Weigh(answers, item, posterior);
            change += beliefs.Replace(item, posterior);
        }

        return change;
    }
}
