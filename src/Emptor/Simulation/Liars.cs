namespace Emptor.Simulation;

/// <summary>How a simulated liar's record is false.</summary>
public enum LieKind
{
    /// <summary>
    /// The features are true, and the label is another class. A number is mirrored: the highest becomes the lowest.
    /// </summary>
    Flip,

    /// <summary>
    /// The whole record is made up, in one of three ways that are equally common: random answers, a copy of one of
    /// five records that the liars share, or the first answer to every question.
    /// </summary>
    Forge,

    /// <summary>
    /// The liars are all of one <see cref="Liars.Group"/>, and all claim the same: the class that is rarest in that
    /// group, or a number from the highest tenth of everyone's. The features are true.
    /// </summary>
    Subgroup,
}

/// <summary>What a simulated liar asks for their record.</summary>
public enum LiarCost
{
    /// <summary>Nothing.</summary>
    Zero,

    /// <summary>A fifth of what they would have asked for their true record.</summary>
    Low,

    /// <summary>What they would have asked for their true record.</summary>
    Usual,
}

/// <summary>The simulated sellers who lie. The test rows, the pilot and a warm start stay true.</summary>
public sealed record Liars
{
    /// <summary>
    /// Their share of the sellers, or of the <see cref="Group"/>, from 0 to 1. With 0, a result shows what is flagged
    /// among the honest.
    /// </summary>
    public required double Share { get; init; }

    /// <summary>How they lie. The default is to flip the label.</summary>
    public LieKind Lie { get; init; }

    /// <summary>What they ask. The default is nothing.</summary>
    public LiarCost Cost { get; init; }

    /// <summary>For <see cref="LieKind.Subgroup"/> alone: whether each row of the data set is in the group.</summary>
    public IReadOnlyList<bool>? Group { get; init; }

    internal double CostFactor =>
        Cost switch
        {
            LiarCost.Zero => 0,
            LiarCost.Low => 0.2,
            _ => 1,
        };

    internal void Validate()
    {
        if (Share is not (>= 0 and <= 1))
        {
            throw new InputException(
                $"The share of liars is {Phrase.Number(Share)}, but it must be from 0 to 1, such as 0.1 for a tenth.",
                nameof(SimulationOptions.Liars)
            );
        }

        if (!Enum.IsDefined(Lie) || !Enum.IsDefined(Cost))
        {
            throw new InputException("The kind of lie or the liars' cost is unknown.", nameof(SimulationOptions.Liars));
        }

        if ((Lie == LieKind.Subgroup) != (Group is not null))
        {
            throw new InputException(
                "A lie on one subgroup needs a group of rows, and no other lie takes one.",
                nameof(SimulationOptions.Liars)
            );
        }
    }
}
