namespace Emptor.Pricing;

/// <summary>A record's worth in each lottery of a tariff.</summary>
internal readonly record struct Worths(double Main, double Floor);
