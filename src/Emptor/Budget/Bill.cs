namespace Emptor.Pricing;

/// <summary>The parts of what has been spent.</summary>
/// <param name="BasePay">What sellers got for answering.</param>
/// <param name="Prices">What they got for their records.</param>
/// <param name="Fees">What the payment platform charges on all of it.</param>
/// <param name="Compensation">What they got for neither.</param>
internal readonly record struct Bill(Money BasePay, Money Prices, Money Fees, Money Compensation = default)
{
    public static Bill Of(Balance balance, Money basePayEach)
    {
        var basePay = basePayEach.Times(balance.Answers());
        var prices = balance.Spent - balance.Fees - basePay - balance.Compensation;
        return new Bill(basePay, prices, balance.Fees, balance.Compensation);
    }
}
