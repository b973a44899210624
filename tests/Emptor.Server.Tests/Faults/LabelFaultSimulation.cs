using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Auditing;
using Emptor.Files.Input;

namespace Emptor.Server.Tests.Faults;

/// <summary>
/// Runs random commands against a label campaign, on two replicas that restart and through a store that fails. Each is
/// repeated until it is acknowledged. A plain model of its own then says what must be stored and paid.
/// </summary>
internal sealed class LabelFaultSimulation
{
    private const int Items = 30;
    private const int Steps = 120;
    private const decimal Budget = 14;

    private static readonly (string Tier, decimal Price)[] Workers =
    [
        ("usual", 0.05m),
        ("usual", 0.05m),
        ("expert", 1m),
        ("model", 0.003m),
    ];

    private readonly FaultyStore _store;
    private readonly SeededRandom _random;
    private readonly TestClock _clock = new();
    private readonly CampaignRow _row;
    private readonly CampaignSettings _settings;
    private readonly LiveLabelCampaign[] _replicas = new LiveLabelCampaign[2];

    // The model. A worker is an invite's number, or the name of an import.
    private readonly Dictionary<(string Worker, int Item), int> _labels = [];
    private readonly Dictionary<int, int> _corrections = [];
    private readonly HashSet<int> _erased = [];
    private readonly int[] _paidAnswers = new int[Workers.Length];
    private readonly (int Turn, int Item)?[] _lastAnswers = new (int, int)?[Workers.Length];

    public LabelFaultSimulation(Store store, int seed, Func<string, string> bug = null)
    {
        const string Tiers =
            """{"name": "expert", "price": 1, "trusted": true}, {"name": "model", "price": 0.003, "machine": true}""";
        (_store, _random) = (new FaultyStore(store) { Bug = bug }, new SeededRandom(seed));
        byte[] secret = new byte[DrawSecret.Length];
        _random.NextBytes(secret);
        _row = new CampaignRow(CampaignPlan.NewId(), _clock.Now(), new DrawSecret(secret));
        string changes = Labelled.WithTiers(
            Tiers,
            "\"checkShare\": 0.1",
            $"\"budget\": {Budget}, \"fee\": {{\"rate\": 0.1}}"
        );
        _settings = CampaignKinds.All.Parse(Labelled.File(changes).ToJsonString());
    }

    /// <returns>The number of answers that were paid.</returns>
    public async Task<int> Run()
    {
        await SetUp();
        Func<Task>[] commands =
        [
            Work,
            Work,
            Work,
            Work,
            Work,
            Work,
            Change,
            Import,
            Correct,
            Draw,
            Erase,
            PayOut,
            Disturb,
        ];
        for (int step = 0; step < Steps; step++)
        {
            await commands[_random.Next(commands.Length)]();
        }

        await Do(rules => Done(rules.Lifecycle.Close));
        await PayOut();
        await CheckLabels();
        CheckMoney();
        await Task.WhenAll(_replicas.Select(replica => replica.StopAsync()));
        return _paidAnswers.Sum();
    }

    private static bool Done(Action action)
    {
        action();
        return true;
    }

    private LiveLabelCampaign NewReplica() =>
        new(new LabelPlan(_row, _settings), new CampaignHost(_store, _clock, (_, error) => throw error));

    private async Task SetUp()
    {
        _store.Write(db => Done(() => new LabelPlan(_row, _settings).Create(db)));
        (_replicas[0], _replicas[1]) = (NewReplica(), NewReplica());
        var entries = Enumerable
            .Range(0, Items)
            .Select(item => new ItemEntry($"n{item}", new() { ["number"] = $"{item}" }));
        await Do(rules => rules.Items.Add([.. entries.Select(entry => CheckedItem.Of(entry, rules.Settings))]));
        foreach (var (place, (tier, _)) in Workers.Index())
        {
            await Do(rules => rules.Invitations.Invite([$"w{place}"], tier: tier));
        }
    }

    /// <summary>Repeats a command, on either replica, until it is acknowledged.</summary>
    /// <returns>Its result, or the default if it was refused.</returns>
    private async Task<T> Do<T>(Func<LabelCampaign, T> command)
    {
        while (true)
        {
            _store.Fault = _random.Next(3) == 0 ? (Fault)_random.Next(1, 4) : Fault.None;
            _store.Fuse = _random.Next(8);
            try
            {
                return await _replicas[_random.Next(2)].DoAsync(command);
            }
            catch (RefusalException)
            {
                return default;
            }
            catch (StoreException)
            {
                // It may or may not have happened.
            }
        }
    }

    private Task<PoolAdvice> Advice() => _replicas[_random.Next(2)].Adviser.CurrentAsync(CancellationToken.None);

    private int AnyLabel(int item) => (item + (_random.Next(5) == 0 ? 1 : 0)) % 2;

    private async Task Work()
    {
        int worker = _random.Next(Workers.Length);
        var advice = await Advice();
        var view = await Do(rules => rules.Turns.NextItem(worker + 1, advice));
        if (view.Held is not { Item: var item } || _random.Next(6) == 0)
        {
            return;
        }

        Assert.DoesNotContain(item, _erased);
        int? label = _random.Next(8) == 0 ? null : AnyLabel(item);
        Assert.True(await Do(rules => Done(() => rules.Turns.EndTurn(worker + 1, view.Turn, label))));
        if (label is { } given)
        {
            _labels.Add(($"{worker + 1}", item), given);
            _paidAnswers[worker]++;
            _lastAnswers[worker] = (view.Turn, item);
        }
    }

    private async Task Change()
    {
        int worker = _random.Next(Workers.Length);
        if (_lastAnswers[worker] is var (turn, item))
        {
            int label = _random.Next(2);
            bool isTaken = await Do(rules => Done(() => rules.Turns.Change(worker + 1, turn, label)));
            Assert.Equal(_labels.ContainsKey(($"{worker + 1}", item)), isTaken);
            if (isTaken)
            {
                _labels[($"{worker + 1}", item)] = label;
            }
        }
    }

    private async Task Import()
    {
        string worker = $"model{_random.Next(2)}";
        var answers = Enumerable.Range(_random.Next(Items - 4), 4).ToDictionary(item => item, AnyLabel);
        await Do(rules =>
            rules.Imports.Add([.. answers.Select(one => (new AnswerEntry($"n{one.Key}", worker, ""), one.Value))])
        );
        foreach (var (item, label) in answers.ExceptBy(_erased, one => one.Key))
        {
            _labels[(worker, item)] = label;
        }
    }

    private async Task Correct()
    {
        var (item, label, isCheck) = (_random.Next(Items), _random.Next(2), _random.Next(2) == 0);
        await Do(rules => rules.PoolCorrections.Correct(rules.PoolCorrections.RequireItem($"n{item}"), label, isCheck));
        _corrections[item] = label;
    }

    private async Task Draw()
    {
        var (advice, size) = (await Advice(), _random.Next(1, 5));
        await Do(rules => Done(() => rules.SpotChecks.DrawUpTo(size, advice)));
    }

    private async Task Erase()
    {
        var (item, invite) = (_random.Next(Items), _random.Next(Workers.Length) + 1);
        bool isOfItem = _random.Next(2) == 0;
        await Do(rules =>
            isOfItem ? rules.PoolCorrections.EraseItem($"n{item}") : rules.PoolCorrections.EraseAnswers(invite)
        );
        _erased.UnionWith(isOfItem ? [item] : []);
        _labels
            .Keys.Where(key => isOfItem ? key.Item == item : key.Worker == $"{invite}")
            .ToList()
            .ForEach(key => _labels.Remove(key));
    }

    private Task<PayoutRow> PayOut()
    {
        string key = $"{_random.Next()}";
        return Do(rules => rules.Payouts.PayOut(key));
    }

    /// <summary>Lets the held items expire, or restarts a replica.</summary>
    private async Task Disturb()
    {
        _clock.Now += TimeSpan.FromMinutes(_random.Next(15));
        int replica = _random.Next(2);
        await _replicas[replica].StopAsync();
        _replicas[replica] = NewReplica();
    }

    /// <summary>
    /// The replicas that have followed the events, and one that reads them afresh, must all have the model's.
    /// </summary>
    private async Task CheckLabels()
    {
        var fresh = NewReplica();
        List<string> beliefs = [];
        foreach (var replica in _replicas.Append(fresh))
        {
            var (contents, labels) = await replica.Adviser.CurrentAsync(CancellationToken.None);
            string[] names = Array.ConvertAll(contents.Workers, worker =>
                worker.Tier is null ? worker.Name : $"{worker.Invite}"
            );
            Assert.Equal(
                _labels,
                contents.Answers.ToDictionary(answer => (names[answer.Worker], answer.Item), answer => answer.Label)
            );
            Assert.Equal(Enumerable.Range(0, Items).Except(_erased), labels.Fit.Items);
            Assert.All(_corrections.ExceptBy(_erased, one => one.Key), one =>
                Assert.Equal(one.Value, labels.Inference.LabelOf(one.Key))
            );
            beliefs.Add(
                $"{string.Join(',', labels.Fit.Items.Select(labels.Inference.ConfidenceIn))} "
                    + $"{labels.Inference.MeasuredAccuracy?.Low}"
            );
        }

        Assert.Single(beliefs.Distinct());
        await fresh.StopAsync();
    }

    private void CheckMoney()
    {
        var plan = new LabelPlan(_row, _settings);
        var payments = _store.Read(db => db.Payouts(plan.Id).SelectMany(plan.Roster(db).PaymentsIn).ToList());
        decimal[] costs = [.. Workers.Zip(_paidAnswers, (worker, answers) => worker.Price * answers)];
        var paid = Workers.Select(
            (_, place) => payments.Where(one => one.Invite == place + 1).Sum(one => one.Amount.Major)
        );
        var audit = JournalAudit.Check(
            new InputFile("journal", [.. _store.EachJournalPiece(plan.Id).SelectMany(piece => piece)])
        );

        Assert.Equal([.. costs[..^1], 0], paid);
        Assert.Equal(costs.Sum() + payments.Sum(one => Math.Ceiling(one.Amount.Major * 10) / 100), audit.Spent.Major);
        Assert.True(audit.Spent.Major <= Budget);
    }
}
