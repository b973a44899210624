using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// One run's dealings with a crowd. A strategy gets an answer here or nowhere, and only by paying for it.
/// </summary>
internal sealed class AnswerMarket
{
    private readonly byte[] _labels;
    private readonly Account _account;

    public AnswerMarket(AnswerTable crowd, Money budget, Money? pointWorth)
    {
        var answers = crowd.Answers;
        _labels = answers.Labels;
        _account = new Account(
            new Terms
            {
                Budget = budget,
                Arrivals = answers.Count,
                MaxPrice = budget,
                PointWorth = pointWorth,
            }
        );
        Open = new OpenQuestions(answers.Starts, answers.Workers, crowd.Prices);
        Tiers = new PriceTiers(crowd.WorkerPrices);
    }

    public OpenQuestions Open { get; }

    public PriceTiers Tiers { get; }

    public AnswerLog Bought { get; } = new();

    public AnswersByItem Answers => Bought.ByItem(Open.Items);

    public Terms Terms => _account.Terms;

    public Money Spent => _account.Balance.Spent;

    public Money Left => _account.Free;

    public void Buy(int item, int question)
    {
        var price = Open.PriceOf(question);
        Open.Close(question);
        _account.Reserve(price);
        _account.Settle(price, price);
        Bought.Add(item, Open.WorkerOf(question), _labels[question]);
    }
}
