namespace Emptor.Learning;

/// <summary>
/// The kind of model that a strategy keeps. Prices always follow a linear model, which sellers may see.
/// </summary>
public enum LearnerKind
{
    /// <summary>A blend of the others, weighed by cross-validation on the purchases.</summary>
    Auto,

    /// <summary>
    /// A logistic or linear regression: the quickest, and the only one that holds no purchased records.
    /// </summary>
    Linear,

    /// <summary>Kernel ridge regression, which compares a record with those that were bought.</summary>
    Kernel,

    /// <summary>A random forest and gradient-boosted trees.</summary>
    Trees,
}
