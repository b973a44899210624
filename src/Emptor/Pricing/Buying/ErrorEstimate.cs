namespace Emptor.Pricing;

/// <summary>A model's error rate, or a regression's RMSE, as estimated from the purchases alone.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Low">The lower end of its 90% interval.</param>
/// <param name="High">The upper end of its 90% interval.</param>
public readonly record struct ErrorEstimate(double Value, double Low, double High);
