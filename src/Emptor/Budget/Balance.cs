using System.Text.Json.Serialization;

namespace Emptor.Pricing;

/// <summary>Where the money stands. The amounts spent and reserved include base pay and fees.</summary>
/// <param name="Spent">What has been paid, or is owed.</param>
/// <param name="Fees">The part of that which is fees.</param>
/// <param name="Reserved">The most that the open offers could still cost.</param>
/// <param name="Offers">The number of offers made.</param>
/// <param name="OpenOffers">The number of those that await an answer.</param>
internal record struct Balance(Money Spent, Money Fees, Money Reserved, int Offers, int OpenOffers)
{
    /// <summary>The number of offers that expired and gave their arrival back.</summary>
    public int Lapsed { get; set; }

    /// <summary>The part of what is spent that was paid for neither an answer nor a record.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Money Compensation { get; set; }

    /// <summary>The part of the fees that is on that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Money CompensationFees { get; set; }

    public readonly int ArrivalsUsed() => Offers - Lapsed;

    /// <summary>The number of sellers whose offer has ended and counts. Each of them gets the base pay.</summary>
    public readonly int Answers() => Offers - Lapsed - OpenOffers;
}
