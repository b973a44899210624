using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// Plays out the rest of the budget in imagination, on a sample of the items, to find the better rule. Cheap answers
/// first save money where they settle items, and waste it where a dear answer has to follow anyway.
/// </summary>
internal sealed class Rollout
{
    private const int MostItems = 3_000;
    private const int FewestItems = 300;

    /// <summary>The work on an item grows as the square of the classes.</summary>
    private const int MostItemCells = 60_000;

    private const int Rounds = 12;

    private readonly OpenQuestions _open;
    private readonly CrowdModel _model;
    private readonly int[] _sample;
    private readonly Money _money;

    /// <summary>What each open question of the sample would be answered. Both rules meet the same answers.</summary>
    private readonly List<int> _labels = [];

    public Rollout(OpenQuestions open, CrowdModel model, Money moneyLeft, Random random)
    {
        int classes = model.Beliefs.Classes;
        int size = Math.Clamp(MostItemCells / (classes * classes), FewestItems, MostItems);
        (_open, _model) = (open, model);
        _sample = [.. Enumerable.Range(0, size).Select(_ => random.Next(open.Items))];
        _money = Money.Covering(moneyLeft.ToDouble() * size / open.Items);
        foreach (int item in _sample)
        {
            int truth = Draw(classes, one => model.Beliefs[item][one], random);
            var workers = open.OpenFor(item).Select(open.WorkerOf);
            _labels.AddRange(
                workers.Select(worker => Draw(classes, label => model.Workers[worker, label, truth], random))
            );
        }
    }

    /// <summary>The accuracy that a rule is expected to end with.</summary>
    public double Accuracy(WorkerRule rule)
    {
        var open = _open.CopyFor(_sample);
        var beliefs = new Beliefs(_sample.Length, _model.Beliefs.Classes);
        foreach (var (place, item) in _sample.Index())
        {
            _model.Beliefs[item].CopyTo(beliefs[place]);
        }

        var choice = new RoundChoice(open, beliefs, _model.Workers);
        var random = new SeededRandom(seed: 1);
        var roundMoney = Money.FromMicros(_money.Micros / Rounds);
        var left = _money;
        while (choice.Choose(rule, left, _sample.Length / 2, roundMoney, random) is [_, ..] round)
        {
            foreach (var (item, question) in round)
            {
                open.Close(question);
                left -= open.PriceOf(question);
                Beliefs.Update(beliefs[item], _model.Workers.Of(open.WorkerOf(question), _labels[question]));
            }
        }

        return Enumerable.Range(0, _sample.Length).Average(beliefs.ConfidenceIn);
    }

    private static int Draw(int outcomes, Func<int, double> chanceOf, Random random)
    {
        double rest = random.NextDouble();
        int outcome = 0;
        while (outcome < outcomes - 1 && (rest -= chanceOf(outcome)) > 0)
        {
            outcome++;
        }

        return outcome;
    }
}
