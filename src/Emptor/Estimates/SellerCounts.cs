using MathNet.Numerics.Distributions;

namespace Emptor.Estimates;

/// <summary>
/// How many sellers a sample was bought from, and how well the offers reached those who ask the most.
/// </summary>
/// <param name="Sellers">The number who have had an offer.</param>
/// <param name="OfferedMaxPrice">The number of those who would have got the max price, whatever their record.</param>
/// <param name="RefusedMaxPrice">The number of those who have not sold.</param>
internal readonly record struct SellerCounts(int Sellers, int OfferedMaxPrice, int RefusedMaxPrice)
{
    private const double Tail = 0.025;

    /// <summary>How many sellers one who asks the max price stands for.</summary>
    public double HeaviestWeight() => (double)Sellers / OfferedMaxPrice;

    /// <summary>
    /// The share of all sellers who ask more than the max price, with Clopper and Pearson's 95% interval. Null while
    /// nobody has been offered it.
    /// </summary>
    public (double Estimate, double Low, double High)? OutOfReach()
    {
        if (OfferedMaxPrice == 0)
        {
            return null;
        }

        int sold = OfferedMaxPrice - RefusedMaxPrice;
        double low = RefusedMaxPrice == 0 ? 0 : Beta.InvCDF(RefusedMaxPrice, sold + 1, Tail);
        double high = sold == 0 ? 1 : Beta.InvCDF(RefusedMaxPrice + 1, sold, 1 - Tail);
        return ((double)RefusedMaxPrice / OfferedMaxPrice, low, high);
    }
}
