using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Offers every seller the max price.</summary>
internal sealed class NaiveStrategy(ILearner learner) : OnlineStrategy(learner)
{
    public override Tariff Post(in Outlook outlook) => new(Lottery.Cap);
}
