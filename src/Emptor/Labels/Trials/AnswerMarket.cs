using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// One run's dealings with a crowd. A strategy gets an answer here or nowhere, and only by paying for it. An offer is
/// an answer that can be bought, and says only who would give it and for what price.
/// </summary>
internal sealed class AnswerMarket(AnswerTable crowd, Money budget)
{
    private readonly Account _account = AnswerAccount.For(budget);
    private readonly bool[] _isBought = new bool[crowd.Answers.Count];

    public Money Budget => budget;

    public int Items => crowd.Answers.ItemCount;

    public int WorkerCount => crowd.WorkerNames.Count;

    public bool HasTrustedWorkers => crowd.IsTrusted.Contains(true);

    /// <summary>The worker of each offer.</summary>
    public ReadOnlySpan<int> WorkersOfOffers => crowd.Answers.Workers;

    public AnswerLog Bought { get; } = new();

    public Money Spent => _account.Balance.Spent;

    public Money Left => _account.Free;

    public Money LowestPrice { get; } = crowd.Prices.Min();

    public bool IsTrusted(int worker) => crowd.IsTrusted[worker];

    public bool IsBought(int offer) => _isBought[offer];

    public int WorkerOf(int offer) => crowd.Answers.Workers[offer];

    public Money PriceOf(int offer) => crowd.Prices[offer];

    public IEnumerable<int> OpenFor(int item) =>
        Enumerable.Range(crowd.Answers.Starts[item], crowd.Answers.CountFor(item)).Where(offer => !_isBought[offer]);

    /// <summary>Each worker, with the items that they can be asked about.</summary>
    public LabelWorker[] DescribeWorkers()
    {
        var answers = crowd.Answers;
        var offers = Array.ConvertAll(answers.CountByWorker(WorkerCount), count => new WorkerOffers(
            new int[count],
            new Money[count]
        ));
        var filled = new int[WorkerCount];
        for (int item = 0; item < Items; item++)
        {
            for (int offer = answers.Starts[item]; offer < answers.Starts[item + 1]; offer++)
            {
                int worker = WorkerOf(offer);
                offers[worker].Items[filled[worker]] = item;
                offers[worker].Prices[filled[worker]++] = PriceOf(offer);
            }
        }

        return [.. crowd.Workers.Select(Describe)];

        LabelWorker Describe(WorkerProfile profile, int worker) =>
            new(Phrase.Number(worker), Money.Covering(profile.Price))
            {
                IsTrusted = profile.IsTrusted,
                Offers = offers[worker],
            };
    }

    /// <summary>Buys the answer to a question for one of <see cref="DescribeWorkers" />.</summary>
    public (int Label, float? Confidence) Buy(LabelQuestion question)
    {
        int item = question.ItemNumber;
        int worker = int.Parse(question.Worker.Name, System.Globalization.CultureInfo.InvariantCulture);
        return Buy(item, crowd.Answers.Starts[item] + crowd.Answers.WorkersFor(item).IndexOf(worker));
    }

    public (int Label, float? Confidence) Buy(int item, int offer)
    {
        if (_isBought[offer])
        {
            throw new InvalidOperationException("Nobody is asked about an item twice.");
        }

        _account.Reserve(PriceOf(offer));
        _account.Settle(PriceOf(offer), PriceOf(offer));
        _isBought[offer] = true;
        Bought.Add(item, WorkerOf(offer), crowd.Answers.Labels[offer]);
        return (crowd.Answers.Labels[offer], crowd.Answers.Confidences?[offer]);
    }
}
