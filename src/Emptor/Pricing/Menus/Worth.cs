namespace Emptor.Pricing;

/// <summary>How much a record would teach a model, as a factor on its price.</summary>
/// <remarks>
/// This is part of the menu: it runs on the seller's behalf, on records that may not be bought, as do the loss and the
/// regularizer that it calls. It must be a pure function that keeps nothing, which no type can enforce.
/// </remarks>
public abstract class Worth
{
    /// <summary>
    /// The most that any record is worth; larger values are cut to it. An open offer reserves the price of such a
    /// record. The default is infinity, which reserves the cap.
    /// </summary>
    public virtual double Maximum => double.PositiveInfinity;

    /// <summary>An upper bound on a record's worth that takes no scoring.</summary>
    internal virtual NormBound Bound => NormBound.Fixed(Maximum);

    /// <summary>The worth of a record: zero or more.</summary>
    /// <param name="record">The record on sale.</param>
    /// <param name="scores">The record's scores under the tariff's model, or none if it has no model.</param>
    public abstract double Appraise(in Example record, ReadOnlySpan<double> scores);
}
