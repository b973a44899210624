using System.Text;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Cli.Auditing;
using Emptor.Files.Input;
using Emptor.Pricing;

namespace Emptor.Server.Tests.Faults;

/// <summary>
/// One seeded campaign on the real rules and a real store, served by two replicas. Requests are repeated, delayed and
/// reordered, the clock jumps, transactions fail and replicas restart. Every batch is checked against
/// <see cref="LedgerModel"/>.
/// </summary>
internal sealed class FaultSimulation
{
    private const int Sellers = 30,
        Steps = 60;
    private static readonly string[] Strategies = ["adaptive", "paper", "flat", "naive", "naive", "roth-schoenebeck"];

    private readonly Random _random;
    private readonly FaultyStore _store;
    private readonly TestClock _clock = new() { Now = Desk.Start };
    private readonly (RecordPlan Plan, Trainer Trainer)[] _replicas = new (RecordPlan, Trainer)[2];
    private readonly List<Request> _inFlight = [];
    private readonly Dictionary<int, MenuDocument> _menus = [];
    private readonly RecordPlan _plan;
    private readonly bool _isBroker;
    private LedgerModel _model;
    private int _arrived;

    public FaultSimulation(Store store, int seed, Func<string, string> bug = null)
    {
        (_random, _store) = (new Random(seed), new FaultyStore(store) { Bug = bug });
        (_isBroker, _model) = (
            Chance(0.3),
            new LedgerModel(
                _random.Next(5, 150),
                _random.Next(15, 35),
                10,
                Chance(0.5) ? 0 : 0.07m,
                Chance(0.5) ? 0 : 0.3m,
                TimeSpan.FromMinutes(1)
            )
        );
        if (Chance(0.7))
        {
            decimal basePay = Chance(0.5) ? 0 : 0.25m;
            _model = _model with { HasLaterRules = true, BasePay = basePay, Budget = _model.Budget + (80 * basePay) };
        }

        var file = Clinic.File(
            new
            {
                version = _model.HasLaterRules ? 2 : 1,
                whenCrowded = _model.HasLaterRules ? "share" : "lower-cap",
                basePay = _model.BasePay > 0 ? _model.BasePay : (decimal?)null,
                protocol = _isBroker ? "broker" : "direct",
                strategy = Strategies[_random.Next(Strategies.Length)],
                budget = _model.Budget,
                arrivals = _model.Arrivals,
                fee = new { rate = _model.FeeRate, @fixed = _model.FixedFee },
                offerTimeoutSeconds = 60,
            }
        );
        _plan = Desk.Create(store, file, seed, Sellers);
        Restart(0);
        Restart(1);
    }

    /// <summary>How many sales were made.</summary>
    public int Run()
    {
        for (int step = 0; step < Steps; step++)
        {
            _clock.Now += TimeSpan.FromSeconds(Chance(0.06) ? _random.Next(-200, 200) : _random.Next(4));
            if (Chance(0.05))
            {
                Restart(_random.Next(2));
            }

            _inFlight.AddRange(
                Enumerable.Range(0, _random.Next(4)).Select(_ => Chance(0.8) ? SellerRequest() : OperatorRequest())
            );
            Deliver(TakeSome(), Chance(0.2) ? (Fault)_random.Next(1, 4) : Fault.None);
        }

        Deliver([.. _inFlight, Become("closed"), PayOut("last")], Fault.None);
        var payments = _store.Read(db =>
            db.Payouts(_plan.Id).SelectMany(payout => _plan.Roster(db).PaymentsIn(payout)).ToList()
        );
        Assert.Equal(
            _model.Payments.Select(payment => ($"seller{payment.Seller}", payment.Amount)).Order(),
            payments.Select(payment => (payment.Participant, payment.Amount.Major)).Order()
        );
        byte[] journal = [.. _store.EachJournalPiece(_plan.Id).SelectMany(piece => piece)];
        var lines = Encoding.UTF8.GetString(journal).TrimEnd().Split('\n');
        DateTime[] times = [.. lines.Select(line => CampaignJson.Read<JournalLine>(line).At)];
        Assert.Equal(times.Order(), times);
        var verdict = JournalAudit.Check(new InputFile("journal", journal));
        Assert.Equal((_model.Spent, true), (verdict.Spent.Major, verdict.DrawsChecked));
        return _model.Sales.Count;
    }

    private static Request Become(string state) =>
        new(
            c =>
                Done(() =>
                    (state == "closed" ? c.Lifecycle.Close : (Action)(() => c.Lifecycle.SetPaused(state == "paused")))()
                ),
            (model, _, outcome) => model.Become(state, outcome)
        );

    private static Request PayOut(string key) =>
        new(c => c.Payouts.PayOut(key).Total, (model, _, outcome) => model.PayOut(key, outcome));

    private static Money? Done(Action change)
    {
        change();
        return null;
    }

    private static Outcome OutcomeOf(Task<Money?> answer) =>
        answer.Exception?.InnerException switch
        {
            null => new(Amount: answer.Result?.Major),
            RefusalException refused => new(CampaignJson.Name(refused.Refusal)),
            InputException => new("invalid"),
            var other => new(other.ToString()),
        };

    private bool Chance(double chance) => _random.NextDouble() < chance;

    private void Restart(int replica)
    {
        var plan = _store.Read(db => (RecordPlan)CampaignKinds.All.Find(db, _plan.Id));
        _replicas[replica] = (plan, new Trainer(new PurchaseLoader(_store, plan), plan));
    }

    /// <summary>
    /// Any of the requests in flight, in any order. A request may stay in flight, and so arrive again.
    /// </summary>
    private List<Request> TakeSome()
    {
        List<Request> batch = [];
        for (int count = _random.Next(6); count > 0 && _inFlight.Count > 0; count--)
        {
            int index = _random.Next(_inFlight.Count);
            batch.Add(_inFlight[index]);
            _inFlight.RemoveRange(index, Chance(0.3) ? 0 : 1);
        }

        return batch;
    }

    private Request SellerRequest()
    {
        _arrived = Math.Min(Sellers, _arrived + (Chance(0.3) || _arrived == 0 ? 1 : 0));
        int seller = Chance(0.8) ? Math.Max(1, _arrived - _random.Next(3)) : _random.Next(1, _arrived + 1);
        decimal cost = (seller * 37 % 500 / 100m) + (Chance(0.1) ? 1 : 0);
        var submission = Desk.Submit(_plan, seller, cost);
        if (Chance(0.1))
        {
            return new(
                c => Done(() => c.Sales.Decline(seller)),
                (model, now, outcome) => model.Decline(seller, now, outcome)
            );
        }

        return _isBroker
                ? new(
                    c => c.Sales.Bid(seller, submission)?.Price,
                    (model, now, outcome) => model.Bid(seller, cost, now, outcome),
                    seller
                )
            : Chance(_model.Seats.ContainsKey(seller) ? 0.2 : 0.7)
                ? new(
                    c => (_menus[seller] = c.Sales.Offer(seller, null)).Ceiling,
                    (model, now, outcome) => model.Offer(seller, now, outcome),
                    seller
                )
            : new(
                c => c.Sales.Accept(seller, submission, Money.Zero, null)?.Price,
                (model, _, outcome) =>
                    model.Accept(
                        seller,
                        cost,
                        _menus.GetValueOrDefault(seller)?.Price(Clinic.Record(seller)).Major ?? 0,
                        outcome
                    )
            );
    }

    private Request OperatorRequest()
    {
        var (number, voids, budget) = (
            _random.Next(1, _model.Sales.Count + 2),
            Chance(0.5),
            _model.Budget + _random.Next(10)
        );
        int arrivals = _random.Next(8, 40);
        return _random.Next(100) switch
        {
            < 25 => PayOut($"key{_random.Next(8)}"),
            < 45 => new(
                c => Done(() => c.Amendments.Erase(number, voids)),
                (model, _, outcome) => model.Erase(number, voids, outcome)
            ),
            < 55 => new(
                c => Done(() => c.Lifecycle.TopUp(Money.FromMajor(budget), null)),
                (model, _, outcome) => model.TopUp(budget, outcome)
            ),
            < 58 => Become("paused"),
            < 59 => Become("closed"),
            < 75 => Become("open"),
            < 82 => new(
                c => Done(() => c.PlanChanges.Replan(plan => plan with { Arrivals = arrivals })),
                (model, _, outcome) => model.Replan(arrivals, outcome)
            ),
            _ => Publish(_replicas[_random.Next(2)].Trainer.Refit()),
        };

        static Request Publish(Refit refit) =>
            new(c => Done(() => c.PricingModels.Publish(refit)), (model, _, outcome) => model.Expect(new(), outcome));
    }

    private void Deliver(List<Request> requests, Fault fault)
    {
        // The answers of a commit that was not acknowledged reach nobody, so the model gets them from a witness.
        var witnessed = requests.ConvertAll(_ => new TaskCompletionSource<Money?>());
        var commands = requests
            .Select(
                (request, i) =>
                    new QueuedCommand<Money?>(campaign => Witness(request, campaign, witnessed[i] = new()))
                    {
                        Invite = request.Invite,
                    }
            )
            .ToList();
        (_store.Fault, _store.Fuse, _store.HasCommitted) = (fault, _random.Next(12), false);
        bool acknowledged = Batch.Run(_store, _replicas[_random.Next(2)].Plan, _clock, commands) is not null;
        Assert.True(
            acknowledged ? _store.HasCommitted : fault != Fault.None,
            $"The batch failed without a fault: {commands.FirstOrDefault()?.Answer.Exception}"
        );
        _model = _store.HasCommitted ? _model.At(_clock.Now()) : _model;
        foreach (var (request, command, witness) in requests.Zip(commands, witnessed))
        {
            Assert.True(
                acknowledged
                    ? OutcomeOf(command.Answer) == OutcomeOf(witness.Task)
                    : command.Answer.Exception?.InnerException is StoreException,
                "The answer is not the commit's."
            );
            _model = _store.HasCommitted ? request.Check(_model, _clock.Now(), OutcomeOf(witness.Task)) : _model;
        }

        _inFlight.AddRange(acknowledged ? [] : requests);
        var totals = RecordSnapshot.Read(_store, _plan.Id).Totals;
        Assert.Equal(
            (
                _model.State,
                _model.Budget,
                _model.Spent,
                _model.Reserved,
                _model.Unpaid,
                _model.ArrivalsUsed,
                _model.Sales.Count
            ),
            (
                CampaignJson.Name(totals.Phase),
                totals.Budget.Major,
                totals.Balance.Spent.Major,
                totals.Balance.Reserved.Major,
                totals.Unpaid.Major,
                totals.Balance.ArrivalsUsed(),
                totals.Purchases
            )
        );
        Assert.True(_model.Spent + _model.Reserved <= _model.Budget, "The budget is broken.");
    }

    private static Money? Witness(Request request, Campaign campaign, TaskCompletionSource<Money?> witness)
    {
        try
        {
            witness.SetResult(request.Run((RecordCampaign)campaign));
            return witness.Task.Result;
        }
        catch (Exception error)
        {
            witness.SetException(error);
            throw;
        }
    }

    private sealed record Request(
        Func<RecordCampaign, Money?> Run,
        Func<LedgerModel, DateTime, Outcome, LedgerModel> Check,
        int? Invite = null
    );
}
