using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// Buys labels for a pool, one answer at a time, and never spends more than its budget. Tell it who is here, put its
/// question to the worker, and give it the answer. Any number of questions may be open at once. Not thread-safe.
/// </summary>
/// <remarks>
/// It asks for the answer that teaches most for its price, checks workers now and then, and stops those who are poor.
/// Now and then a call weighs all the answers again, which can take seconds if the items have features.
/// </remarks>
public sealed class LabelBuyer
{
    // Each use of the seed has a stream of its own.
    private const int ChoiceStream = 1;
    private const int SpotCheckStream = 2;

    private readonly LabelPool _pool;
    private readonly LabelBuyerOptions _options;
    private readonly Account _account;
    private readonly BuyingPlanner _planner;
    private readonly Assignments _assignments = new();
    private readonly ClosingCheck _spotCheck;
    private readonly AnswerLog _answers = new();
    private readonly OrderedDictionary<string, KnownWorker> _workers = new(StringComparer.Ordinal);
    private readonly HashSet<LabelQuestion> _open = [];
    private readonly Random _random;

    /// <summary>The workers of the call that is under way.</summary>
    private readonly List<KnownWorker> _here = [];

    private BuyingPlan? _plan;
    private Money _spentAtPlan;

    /// <summary>Creates a buyer that has no answers yet.</summary>
    /// <param name="pool">The items.</param>
    /// <param name="options">The budget, and when to stop.</param>
    /// <exception cref="InputException">An option is out of range.</exception>
    public LabelBuyer(LabelPool pool, LabelBuyerOptions options)
    {
        ArgumentNullException.ThrowIfNull(pool);
        ArgumentNullException.ThrowIfNull(options);
        (_pool, _options) = (pool, options.Validate());
        if (options.Share is { } share)
        {
            pool.ClassToShare(share);
        }

        _account = AnswerAccount.For(options.Budget);
        _planner = new BuyingPlanner(options.Confidence, options.Seed);
        _spotCheck = new ClosingCheck(options, pool.Items.Count);
        _random = new SeededRandom(options.Seed, stream: ChoiceStream);
    }

    /// <summary>What the answers have cost.</summary>
    public Money Spent => _account.Balance.Spent;

    /// <summary>The budget, less what is spent and what open questions have reserved.</summary>
    public Money Free => _account.Free;

    /// <summary>The names of the workers who get no more items, for being wrong too often.</summary>
    public IReadOnlyList<string> StoppedWorkers =>
        [.. _workers.Values.Where(known => known.IsStopped).Select(known => known.Worker.Name)];

    /// <summary>Chooses an item for a worker who has come for one.</summary>
    /// <param name="worker">The worker.</param>
    /// <param name="othersHere">
    /// Others who are at work. The worker gets nothing while one of those would do more for the money. So a model
    /// labels before an expert does, and when money is short, the better workers of one price get the work.
    /// </param>
    /// <returns>Null if nothing is worth their price. That can change with any answer.</returns>
    /// <exception cref="InputException">A worker has no name, a price out of range, or is one too many.</exception>
    public LabelQuestion? Ask(LabelWorker worker, params IReadOnlyList<LabelWorker> othersHere) =>
        AskByThePlan(worker, othersHere)
        ?? (AwaitsAPlan(_here[0]) && Replan() ? AskByThePlan(worker, othersHere) : null);

    /// <summary>Chooses both the item and the worker, among workers who are all on call.</summary>
    /// <param name="here">The workers.</param>
    /// <returns>Null if nothing is worth the price of any of them.</returns>
    /// <exception cref="InputException">A worker has no name, a price out of range, or is one too many.</exception>
    public LabelQuestion? AskBest(params IReadOnlyList<LabelWorker> here) =>
        AskBestByThePlan(here) ?? (Replan() ? AskBestByThePlan(here) : null);

    /// <summary>Takes the answer to an open question, and pays for it.</summary>
    /// <param name="question">The question.</param>
    /// <param name="label">One of the pool's classes.</param>
    /// <param name="confidence">What the worker says of their own answer. See <see cref="Answer.Confidence" />.</param>
    /// <exception cref="InputException">The label is no class. The question then stays open.</exception>
    /// <exception cref="InvalidOperationException">The question is not one of this buyer's open ones.</exception>
    public void TakeAnswer(LabelQuestion question, string label, double? confidence = null)
    {
        ArgumentNullException.ThrowIfNull(question);
        var answer = new Answer(question.Item, question.Worker.Name, label) { Confidence = confidence };
        TakeAnswer(question, AnswerTable.Check(_pool, answer).Label, confidence);
    }

    /// <summary>Ends an open question without an answer, for no pay. That worker does not get the item again.</summary>
    /// <param name="question">The question.</param>
    /// <exception cref="InvalidOperationException">The question is not one of this buyer's open ones.</exception>
    public void Skip(LabelQuestion question)
    {
        Close(question, label: null);
        _account.Lapse(question.Price);
        _assignments.Release(question.ItemNumber);
    }

    /// <summary>
    /// Takes an answer that was got elsewhere. It costs the budget nothing, and its price only says which workers are
    /// alike. A label that you know is a trusted answer of your own.
    /// </summary>
    /// <param name="answer">The answer.</param>
    /// <exception cref="InputException">It does not fit the pool, or its worker has had the item.</exception>
    public void Add(Answer answer)
    {
        var (item, label) = AnswerTable.Check(_pool, answer);
        var known = Meet(new LabelWorker(answer.Worker, answer.Price) { IsTrusted = answer.IsTrusted });
        if (_assignments.HasHad(known.Number, item))
        {
            throw new InputException($"{Phrase.Quote(answer.Worker)} has had the item {Phrase.Quote(answer.Item)}.");
        }

        _assignments.Assign(known.Number, item);
        Record(known, item, label, answer.Confidence);
    }

    /// <summary>
    /// What the answers so far say, with the accuracy that the spot check has measured, if it has begun.
    /// </summary>
    public LabelInference Infer()
    {
        var plan = CurrentPlan();
        var inference = new LabelInference(plan.Fit, plan.Accuracies, [.. _workers.Keys]);
        return _spotCheck.Items.Any(one => one.Label is not null)
            ? inference.WithSpotCheck(_spotCheck.Items)
            : inference;
    }

    /// <summary>
    /// As <see cref="Ask" />, but a worker for whom the plan has nothing does not wait for a new one.
    /// </summary>
    internal LabelQuestion? AskByThePlan(LabelWorker worker, IEnumerable<LabelWorker> othersHere)
    {
        ArgumentNullException.ThrowIfNull(othersHere);
        MeetAll(othersHere.Prepend(worker));
        var known = _here[0];
        var policy = Policy();
        if (!TakesQuestions(known) || policy.BestFor(known) is not { } best)
        {
            return AskSpotCheck(known);
        }

        return policy.IsOutdone(best, _here.Where(TakesQuestions)) ? null : Open(best, policy);
    }

    /// <summary>Makes a new plan, unless the last knows every answer and every worker.</summary>
    internal bool Replan()
    {
        var last = _plan;
        return CurrentPlan() != last;
    }

    internal void TakeAnswer(LabelQuestion question, int label, double? confidence)
    {
        Close(question, label);
        _account.Settle(question.Price, question.Price);
        if (question.IsSpotCheck)
        {
            // It must teach nothing to the labels that it scores.
            _assignments.Release(question.ItemNumber);
        }
        else
        {
            Record(_workers[question.Worker.Name], question.ItemNumber, label, confidence);
        }
    }

    private LabelQuestion? AskBestByThePlan(IEnumerable<LabelWorker> here)
    {
        ArgumentNullException.ThrowIfNull(here);
        MeetAll(here);
        var policy = Policy();
        return policy.BestOf(_here.Where(TakesQuestions), _random) is { } best
            ? Open(best, policy)
            : _here.Select(AskSpotCheck).FirstOrDefault(question => question is not null);
    }

    /// <summary>
    /// Whether a worker who got nothing is worth a new plan before it is due. They are not while anybody here has work.
    /// </summary>
    private bool AwaitsAPlan(KnownWorker known)
    {
        var policy = Policy();
        bool hasHadAll = _assignments.ItemsOf(known.Number) == _pool.Items.Count;
        bool isWorkLeft = _here.Exists(one => TakesQuestions(one) && policy.BestFor(one) is not null);
        return !known.IsStopped && !hasHadAll && !isWorkLeft;
    }

    /// <summary>Trusted answers after the spot check's draw would change which items it stands for.</summary>
    private bool TakesQuestions(KnownWorker known) => !known.IsStopped && _spotCheck.LeavesWorkFor(known.Worker);

    private AskingPolicy Policy()
    {
        var plan =
            _plan is { } last && !last.IsDue(_answers.Count, Spent - _spentAtPlan, _options.Budget)
                ? last
                : CurrentPlan();
        double labelsInAPoint = (_options.ScoredItems ?? _pool.Items.Count) / 100.0;
        return new AskingPolicy(
            plan,
            _assignments,
            Money.Max(Money.Zero, Free - _spotCheck.KeptBack),
            leastGainPerPrice: labelsInAPoint / _options.PointWorth?.ToDouble() ?? 0
        );
    }

    private LabelQuestion Open(BestQuestion best, AskingPolicy policy)
    {
        long seedOfTheWorker = (_options.Seed << 32) + best.Worker.Number;
        return Open(best.Worker, policy.ItemOrCheck(best, _options.CheckShare, seedOfTheWorker), isSpotCheck: false);
    }

    private LabelQuestion Open(KnownWorker known, int item, bool isSpotCheck)
    {
        var question = new LabelQuestion(_pool.Items[item], item, known.Worker, known.PriceOf(item))
        {
            IsSpotCheck = isSpotCheck,
        };
        _account.Reserve(question.Price);
        _assignments.Assign(known.Number, item);
        _open.Add(question);
        return question;
    }

    /// <summary>A trusted worker who has nothing else to do gets the spot check.</summary>
    private LabelQuestion? AskSpotCheck(KnownWorker known)
    {
        if (!known.Worker.IsTrusted || !_spotCheck.CanPay(known.Worker, Free))
        {
            return null;
        }

        if (!_spotCheck.IsDrawn && _plan is { } plan && IsReadyForTheDraw(plan))
        {
            var trusted = _workers.Values.Where(one => one.Worker.IsTrusted).ToList();
            int[] items = SpotCheck.ItemsToDrawFrom(plan.Fit.Trusted);
            int[] answerable = Array.FindAll(items, item => trusted.Exists(one => one.CanAnswer(item)));
            _spotCheck.Draw(answerable, new SeededRandom(_options.Seed, stream: SpotCheckStream), Free);
        }

        if (_spotCheck.Next(CouldTake) is not { } next)
        {
            return null;
        }

        _spotCheck.Hold(next);
        return Open(known, next, isSpotCheck: true);

        bool CouldTake(int item) =>
            known.CanAnswer(item) && !_assignments.HasHad(known.Number, item) && known.PriceOf(item) <= Free;
    }

    /// <summary>
    /// The draw ends the other work of the trusted, and for a share that of everyone. So it waits until no answer to
    /// come could give them any.
    /// </summary>
    private bool IsReadyForTheDraw(BuyingPlan plan)
    {
        var policy = Policy();
        bool hasHeardAll = _open.Count == 0 && plan.Answers == _answers.Count;
        var affected = _here.Where(one => _spotCheck.IsTheGoal ? TakesQuestions(one) : one.Worker.IsTrusted);
        return hasHeardAll && !affected.Any(one => policy.BestFor(one) is not null);
    }

    private void Close(LabelQuestion question, int? label)
    {
        ArgumentNullException.ThrowIfNull(question);
        if (!_open.Remove(question))
        {
            throw new InvalidOperationException("The question has been answered or skipped, or is another buyer's.");
        }

        if (question.IsSpotCheck)
        {
            _spotCheck.End(question.ItemNumber, label);
        }
    }

    private void Record(KnownWorker known, int item, int label, double? confidence)
    {
        _answers.Add(item, known.Number, label, confidence);
        _assignments.TakeAnswer(known.Number, item);
    }

    private KnownWorker Meet(LabelWorker worker)
    {
        ArgumentNullException.ThrowIfNull(worker);
        if (_workers.TryGetValue(worker.Name ?? "", out var known) && known.Worker == worker)
        {
            return known;
        }

        worker.Check(known?.Worker);
        if (known is null)
        {
            AnswerTable.CheckWorkers(_workers.Count + 1, _pool.Classes.Count);
            _workers.Add(worker.Name!, known = new KnownWorker(_workers.Count, worker));
        }

        known.Worker = worker;
        if (!worker.IsTrusted && _plan?.Fit.Tiers.Covers(worker.Price.ToDouble()) == false)
        {
            _plan = null;
        }

        return known;
    }

    private void MeetAll(IEnumerable<LabelWorker> workers)
    {
        _here.Clear();
        foreach (var worker in workers)
        {
            _here.Add(Meet(worker));
            _spotCheck.Meet(worker);
        }
    }

    private BuyingPlan CurrentPlan()
    {
        if (_plan is null || _plan.Answers < _answers.Count || _plan.Fit.Workers.Length < _workers.Count)
        {
            WorkerProfile[] profiles = [.. _workers.Values.Select(known => known.Profile)];
            _plan = _planner.Plan(_pool, _answers, profiles, _options.Threads);
            foreach (var known in _workers.Values)
            {
                known.IsStopped = _plan.Stops(known.Number);
            }
        }

        _spentAtPlan = Spent;
        return _plan;
    }
}
