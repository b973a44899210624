namespace Emptor.Learning;

/// <summary>What a model should get right.</summary>
public enum Goal
{
    /// <summary>The fewest mistakes or, in a regression, the least squared error.</summary>
    Error,

    /// <summary>
    /// The least mean of the classes' error rates, in which a rare class counts as much as a common one.
    /// </summary>
    Balanced,
}
