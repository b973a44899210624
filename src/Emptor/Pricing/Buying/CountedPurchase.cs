namespace Emptor.Pricing;

/// <summary>What the pricing half of an <see cref="ILiveStrategy"/> hands to the learning half after a sale.</summary>
/// <param name="PurchasedRecord">The record to learn from.</param>
/// <param name="RefitIsDue">Whether the <see cref="PricingParameters"/> should now be fitted again.</param>
internal readonly record struct CountedPurchase(PurchasedRecord PurchasedRecord, bool RefitIsDue);
