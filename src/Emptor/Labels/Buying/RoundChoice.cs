using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>How to choose between a cheap answer and a better one that costs more.</summary>
internal enum WorkerRule
{
    /// <summary>The one that teaches most for its price. A better one may still be bought later.</summary>
    MostForItsPrice,

    /// <summary>The best one that the money would cover if each item got just one more.</summary>
    BestAffordable,
}

/// <summary>Chooses the questions of one round: for each item the worker to ask, and then the items.</summary>
/// <param name="open">What can be asked.</param>
/// <param name="beliefs">What is believed of each item.</param>
/// <param name="workers">Each worker's confusion matrix.</param>
internal sealed class RoundChoice(OpenQuestions open, Beliefs beliefs, Confusions workers)
{
    /// <summary>An answer that teaches less than this is not worth asking for at any price.</summary>
    private const double LeastGain = 1e-6;

    /// <summary>So many items show well enough what the money would cover.</summary>
    private const int SampledItems = 1_000;

    /// <summary>Gains are moved by up to this share, so that the order of a file decides no tie.</summary>
    private const double Jitter = 1e-3;

    private const int Bisections = 30;

    private readonly int[] _items = new int[open.Items];
    private readonly float[] _ranks = new float[open.Items];
    private readonly int[] _questionFor = new int[open.Items];

    /// <summary>What an answer teaches of its worker, besides its item.</summary>
    public WorkerCuriosity? Curiosity { get; set; }

    /// <summary>The least that an answer must teach for each major unit of its price.</summary>
    public double LeastGainPerPrice { get; init; }

    /// <summary>
    /// At most one question for each item, from the most worthwhile. There are none if none is worth it.
    /// </summary>
    /// <param name="rule">How to choose between workers.</param>
    /// <param name="moneyLeft">All the money that is left.</param>
    /// <param name="mostQuestions">The round has no more questions than this.</param>
    /// <param name="roundMoney">The round ends once it has cost this much.</param>
    /// <param name="random">Breaks ties.</param>
    public List<(int Item, int Question)> Choose(
        WorkerRule rule,
        Money moneyLeft,
        int mostQuestions,
        Money roundMoney,
        Random random
    )
    {
        double? worthOfMoney = rule == WorkerRule.BestAffordable ? WorthOfMoney(moneyLeft, random) : null;
        int ranked = RankItems(worthOfMoney, moneyLeft, random);
        if (ranked == 0 && worthOfMoney is not null)
        {
            ranked = RankItems(worthOfMoney: null, moneyLeft, random);
        }

        List<(int Item, int Question)> round = [];
        var cost = Money.Zero;
        for (int place = ranked - 1; place >= 0 && round.Count < mostQuestions && cost <= roundMoney; place--)
        {
            int question = _questionFor[_items[place]];
            if (cost + open.PriceOf(question) <= moneyLeft)
            {
                round.Add((_items[place], question));
                cost += open.PriceOf(question);
            }
        }

        return round;
    }

    /// <summary>A free answer counts as costing a little, so that the best of those comes first.</summary>
    private double PriceOf(int question) => Math.Max(1e-9, open.PriceOf(question).ToDouble());

    /// <summary>Puts the items that have a worthwhile question in rising order, and gives their number.</summary>
    private int RankItems(double? worthOfMoney, Money moneyLeft, Random random)
    {
        int ranked = 0;
        for (int item = 0; item < open.Items; item++)
        {
            if (BestQuestion(item, worthOfMoney, moneyLeft, random) is var (question, gain))
            {
                _questionFor[item] = question;
                _items[ranked] = item;
                _ranks[ranked] = (float)(gain / PriceOf(question));
                ranked++;
            }
        }

        Array.Sort(_ranks, _items, 0, ranked);
        return ranked;
    }

    private (int Question, double Gain)? BestQuestion(int item, double? worthOfMoney, Money moneyLeft, Random random)
    {
        var belief = beliefs[item];
        double certainty = Curiosity?.Certainty(item, belief) ?? 0;
        (int, double)? best = null;
        double bestScore = 0;
        for (int question = open.StartOf(item); question < open.EndOf(item); question++)
        {
            if (!open.IsOpen(question) || open.PriceOf(question) > moneyLeft)
            {
                continue;
            }

            int worker = open.WorkerOf(question);
            double price = PriceOf(question);
            double gain = AnswerGain.Of(belief, workers.Of(worker)) + (certainty * (Curiosity?.About(worker) ?? 0));
            gain *= 1 + (Jitter * random.NextDouble());
            double hoped =
                gain
                * (Curiosity?.DiscountOn(worker) ?? 1)
                * (1 + ((Curiosity?.DoubtAbout(worker) ?? 0) * random.NextDouble()));
            double score = worthOfMoney is { } worth ? hoped - (worth * price) : hoped / price;
            if (score > bestScore && gain > Math.Max(LeastGain, LeastGainPerPrice * price))
            {
                (best, bestScore) = ((question, gain), score);
            }
        }

        return best;
    }

    /// <summary>
    /// The gain that a major unit of money must bring, for one more answer on each item to use up the money. It is the
    /// Lagrange multiplier of that knapsack problem.
    /// </summary>
    private double WorthOfMoney(Money moneyLeft, Random random)
    {
        var sample = new (double Gain, double Price)[Math.Min(SampledItems, open.Items)][];
        for (int i = 0; i < sample.Length; i++)
        {
            int item = sample.Length == open.Items ? i : random.Next(open.Items);
            sample[i] = [.. open.OpenFor(item).Select(question => (GainOf(item, question), PriceOf(question)))];
        }

        double money = moneyLeft.ToDouble() * sample.Length / open.Items;
        double tooLow = 0;
        double enough = sample.Length / Math.Max(money, 1e-9);
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (tooLow + enough) / 2;
            bool overspends = sample.Sum(questions => PriceOfBest(questions, middle)) > money;
            (tooLow, enough) = overspends ? (middle, enough) : (tooLow, middle);
        }

        return tooLow;
    }

    private double GainOf(int item, int question) => AnswerGain.Of(beliefs[item], workers.Of(open.WorkerOf(question)));

    private static double PriceOfBest((double Gain, double Price)[] questions, double worthOfMoney)
    {
        (double Net, double Price) best = (0, 0);
        foreach (var (gain, price) in questions)
        {
            double net = gain - (worthOfMoney * price);
            best = net > best.Net ? (net, price) : best;
        }

        return best.Price;
    }
}
