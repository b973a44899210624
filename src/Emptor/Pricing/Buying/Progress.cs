namespace Emptor.Pricing;

/// <summary>How far the buying has come.</summary>
/// <param name="Answers">The number of sellers who have answered.</param>
/// <param name="Purchases">The number of records bought from them.</param>
/// <param name="WarmStart">The number of records that were there at the start.</param>
internal readonly record struct Progress(int Answers, int Purchases, int WarmStart)
{
    /// <summary>One imagined sale and one refusal give it a value before anyone has answered.</summary>
    public double PurchasesPerAnswer => (Purchases + 1.0) / (Answers + 2.0);

    /// <summary>The number of records to expect once so many sellers have answered in all.</summary>
    public double RecordsAfter(double answers) => WarmStart + (PurchasesPerAnswer * answers);
}
