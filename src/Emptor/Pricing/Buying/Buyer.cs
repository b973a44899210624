using System.Runtime.ExceptionServices;
using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// The one gate between a strategy and the sellers. It draws the menus, holds the money, and keeps
/// spent + reserved ≤ budget whatever the strategy posts and in whatever order the answers come. Not thread-safe.
/// </summary>
public sealed class Buyer
{
    private readonly LearningProblem _problem;
    private readonly OpenOffers _open = new();
    private readonly bool _buysPastBudget;
    private LabelRange _labels = LabelRange.Empty;
    private ExceptionDispatchInfo? _strategyFailure;

    /// <summary>Starts a strategy with its budget.</summary>
    /// <exception cref="InputException">The problem or the terms are not valid.</exception>
    public Buyer(StrategyFactory strategy, LearningProblem problem, Terms terms)
    {
        ArgumentNullException.ThrowIfNull(strategy);
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(terms);
        problem.Validate();
        terms.Validate();
        _problem = problem;

        // Only a strategy that keeps the model which it is asked for can measure a learning curve.
        terms = strategy.ChoosesLearner || terms.PointWorth is null ? terms : terms with { PointWorth = null };
        Account = new Account(terms);
        Pacer = new Pacer(Account, problem);
        Strategy = strategy.Create(problem, terms);
        _buysPastBudget = terms.Rule == BudgetRule.InExpectation && strategy.PlansOnAverage;
        if (problem.WarmStart.Count > 0)
        {
            StartWarm();
        }
    }

    /// <summary>The rules that it buys under.</summary>
    public Terms Terms => Account.Terms;

    /// <summary>The money paid to sellers, base pay included.</summary>
    public Money Spent => Account.Balance.Spent;

    /// <summary>The most that the open offers could still cost.</summary>
    public Money Reserved => Account.Balance.Reserved;

    /// <summary>The number of records bought.</summary>
    public int Bought { get; private set; }

    /// <summary>
    /// Whether there is an arrival left to make an offer to, and free money to make it with. Under a
    /// <see cref="Terms.PointWorth"/>, another seller must also be worth their base pay.
    /// </summary>
    public bool CanPost =>
        Account.HasArrivalsLeft && (Account.CanAffordOffer || _buysPastBudget) && !Pacer.HasEnoughData;

    /// <summary>
    /// Whether reservations would lower the next offer's cap, and so shut out expensive sellers. A seller who can wait
    /// for another's answer should. Where the free money is shared, only a cap that is too low to keep the pace counts.
    /// </summary>
    public bool IsCrowded => Pacer.NextCap().IsShort;

    /// <summary>The number of offers that await an answer. With none, and no way to post, the buying is over.</summary>
    public int OpenOffers => Account.Balance.OpenOffers;

    internal IStrategy Strategy { get; }

    internal Account Account { get; }

    internal Pacer Pacer { get; }

    /// <summary>Makes the next seller an offer, and reserves the most that it can cost.</summary>
    /// <param name="draw">Fresh random numbers. A seller who gets two draws keeps the better, so give each one.</param>
    /// <exception cref="InvalidOperationException"><see cref="CanPost"/> is false.</exception>
    public Offer Post(Draw draw)
    {
        ThrowIfStrategyFailed();
        if (!CanPost)
        {
            throw new InvalidOperationException("There is no free money, no arrival left, or enough data.");
        }

        var tariff = Pacer.Post(Strategy);
        var cap = Pacer.NextCap().Cap;
        var menu = new Menu(tariff, draw, cap, Terms.PriceStep, _problem, Terms.MinPrice);
        Account.Reserve(menu.Ceiling);
        Pacer.CountOffer();
        int number = Account.Balance.Offers;
        int slot = _open.Add(number);
        return new Offer(this, slot, number, menu);
    }

    /// <summary>
    /// Settles an offer with the seller's record and cost. If the price covers the cost, the record is bought.
    /// Otherwise the strategy learns only that the menu was refused.
    /// </summary>
    /// <returns>
    /// The purchase, or null if there was no sale. If the strategy fails on a record that it has been handed, the
    /// seller is still owed the price, so the purchase is returned and the failure is thrown by the next post or
    /// prediction.
    /// </returns>
    /// <exception cref="InputException">
    /// The record does not fit or the cost is negative. The offer stays open.
    /// </exception>
    /// <exception cref="InvalidOperationException">The offer is already settled, or is another buyer's.</exception>
    public Purchase? Settle(in Offer offer, in Example record, Money cost)
    {
        if (offer.Menu.Sell(record, cost, Terms.Payment) is { } purchase)
        {
            return Pay(offer, purchase);
        }

        Decline(offer);
        return null;
    }

    /// <summary>Settles an offer that the seller refused or let expire. They get the base pay.</summary>
    /// <exception cref="InvalidOperationException">The offer is already settled, or is another buyer's.</exception>
    public void Decline(in Offer offer)
    {
        Close(offer, Money.Zero);
        Pacer.CountRefusal(offer.Menu.Ceiling);
        Strategy.ReceiveRefusal(offer.Menu);
    }

    /// <summary>The strategy's best linear model so far. <see cref="FitModel"/> gives its best of any kind.</summary>
    public LinearModel Predict()
    {
        ThrowIfStrategyFailed();
        return Strategy.Predict();
    }

    /// <summary>The strategy's best model from what has been bought so far. Asking again makes no new fit.</summary>
    /// <param name="schema">The schema that the records were encoded with.</param>
    /// <param name="cancellation">Stops the fit, which uses every processor and can take seconds.</param>
    /// <exception cref="ArgumentException">The schema does not have the problem's shape.</exception>
    public Model FitModel(Schema schema, CancellationToken cancellation = default) =>
        new(schema, FitPredictor(Threads.All with { Cancellation = cancellation }));

    /// <summary>
    /// The error of <see cref="Predict"/>'s model as far as the purchases show it, or null if the strategy has no
    /// estimate yet.
    /// </summary>
    public ErrorEstimate? EstimateError()
    {
        ThrowIfStrategyFailed();
        return Strategy.EstimateError();
    }

    /// <summary>The same for the model of <see cref="FitModel"/>, with which it shares its fit.</summary>
    /// <param name="cancellation">Stops the fit.</param>
    public ErrorEstimate? EstimateModelError(CancellationToken cancellation = default)
    {
        ThrowIfStrategyFailed();
        if (Strategy is ILiveStrategy live)
        {
            return live.EstimatePredictorError(Threads.All with { Cancellation = cancellation });
        }

        return Strategy.EstimateError();
    }

    internal Predictor FitPredictor(Threads threads)
    {
        ThrowIfStrategyFailed();
        var predictor = Strategy is ILiveStrategy live ? live.FitPredictor(threads) : new Predictor(Strategy.Predict());
        return _labels.ApplyTo(predictor, _problem);
    }

    /// <summary>Counts a record that the <see cref="Account"/> has paid for.</summary>
    internal void CountBought(in Example record)
    {
        Bought++;
        _labels = _labels.With(record.Label);
    }

    /// <summary>Throws the failure that <see cref="Settle"/> held back so that a seller would be paid.</summary>
    internal void ThrowIfStrategyFailed() => _strategyFailure?.Throw();

    private void StartWarm()
    {
        if (Strategy is not ILiveStrategy live)
        {
            return;
        }

        WarmStart.Teach(live, _problem);
        foreach (var record in _problem.WarmStart)
        {
            _labels = _labels.With(record.Label);
        }

        // An online learner's prices follow its hypothesis by themselves.
        if (live.Learner is null)
        {
            live.UseParameters(live.FitParameters());
        }
    }

    private Purchase Pay(in Offer offer, Purchase purchase)
    {
        Close(offer, purchase.Paid);
        CountBought(purchase.Record);
        Pacer.CountSale(offer.Menu.Ceiling, purchase.Paid);
        try
        {
            Strategy.Receive(purchase);
            if (Pacer.CurveIsDue && Strategy is ILiveStrategy live)
            {
                Pacer.Stopping.Use(live.MeasureCurve(new Threads(1)), Bought);
            }
        }
        catch (Exception failure)
        {
            _strategyFailure ??= ExceptionDispatchInfo.Capture(failure);
        }

        return purchase;
    }

    private void Close(in Offer offer, Money price)
    {
        if (offer.Buyer != this || !_open.Contains(offer.Slot, offer.Number))
        {
            throw new InvalidOperationException("The offer is already settled, or belongs to another buyer.");
        }

        Account.Settle(offer.Menu.Ceiling, price);
        _open.Remove(offer.Slot);
    }
}
