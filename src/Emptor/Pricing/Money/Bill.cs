namespace Emptor.Pricing;

/// <summary>The parts of what has been spent.</summary>
/// <param name="BasePay">What sellers got for answering.</param>
/// <param name="Prices">What they got for their records.</param>
/// <param name="Fees">What the payment platform charges on both.</param>
internal readonly record struct Bill(Money BasePay, Money Prices, Money Fees)
{
    public static Bill Of(Balance balance, Money basePayEach)
    {
        var basePay = basePayEach.Times(balance.Answers());
        return new Bill(basePay, Prices: balance.Spent - balance.Fees - basePay, balance.Fees);
    }
}
