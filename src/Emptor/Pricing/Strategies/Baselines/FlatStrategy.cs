using Emptor.Learning;
using Emptor.Pricing.Adaptive;

namespace Emptor.Pricing;

/// <summary>One price for every record, paced to last.</summary>
internal sealed class FlatStrategy(LearnerKind learner, LearningProblem problem, Terms terms)
    : RecordBlindStrategy(learner, problem, terms)
{
    private readonly PriceController _price = new(terms, maxLevel: 1);

    public override Tariff Post(in Outlook outlook) => new(new Lottery(_price.Level(outlook), tail: 0));

    public override void ReceiveRefusal(in Menu menu) => _price.CountAnswer(Money.Zero);

    public override void SaveOrRestore(PacingState pacing) => _price.SaveOrRestore(pacing);

    protected override void CountSale(Purchase purchase) => _price.CountAnswer(purchase.Paid);
}
