namespace Emptor.Pricing;

/// <summary>An upper bound that needs only the norm of a record's features: PerSquaredNorm · ‖x‖² + Constant.</summary>
internal readonly record struct NormBound(double PerSquaredNorm, double Constant)
{
    /// <summary>The bound that is the same for every record.</summary>
    public static NormBound Fixed(double value) => new(PerSquaredNorm: 0, value);

    public double At(double norm) => (PerSquaredNorm * norm * norm) + Constant;

    public NormBound Times(double factor) => new(factor * PerSquaredNorm, factor * Constant);

    /// <summary>Whether this bound is at or below another, at every norm.</summary>
    public bool IsAtMost(NormBound other) => PerSquaredNorm <= other.PerSquaredNorm && Constant <= other.Constant;
}
