using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// Offers most sellers a low price, and a random few a high one, up to the max price. Every cost then has a known
/// chance of being covered, so the purchases can stand for all the sellers within reach.
/// </summary>
/// <remarks><c>docs/concepts/estimates.md</c> gives the design.</remarks>
internal sealed class RepresentativeStrategy(LearnerKind learner, LearningProblem problem, Terms terms)
    : RecordBlindStrategy(learner, problem, terms)
{
    public const string Name = "representative";

    private readonly Terms _terms = terms;
    private readonly AskDistribution _asks = new(terms);

    public override Tariff Post(in Outlook outlook)
    {
        double moneyPerSeller = outlook.MoneyLeft.ToDouble() / outlook.ArrivalsLeft;
        return new Tariff(new Lottery(OptimalLottery.Of(_asks.Prices, _asks.SharesWilling(), _terms, moneyPerSeller)));
    }

    public override void ReceiveRefusal(in Menu menu) => _asks.Count(menu.Ceiling, cost: null);

    public override void SaveOrRestore(PacingState pacing) => _asks.SaveOrRestore(pacing);

    protected override void CountSale(Purchase purchase) => _asks.Count(purchase.Menu.Ceiling, purchase.Cost);
}
