namespace Emptor.Pricing;

/// <summary>What a seller is paid when the price covers their cost.</summary>
public enum Payment
{
    /// <summary>The posted price. A seller gains nothing by misstating their cost.</summary>
    Posted,

    /// <summary>
    /// The cost itself. A seller gains by overstating it, so this suits only costs that can be verified.
    /// </summary>
    AtCost,
}
