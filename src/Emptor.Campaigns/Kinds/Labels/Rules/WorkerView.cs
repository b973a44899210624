namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Whether a worker has an item, or why not.</summary>
internal enum WorkState
{
    /// <summary>They hold an item.</summary>
    Item,

    /// <summary>
    /// There may be one in a moment: others hold the items or the money, the latest answers are being weighed, or the
    /// money is short and better workers are here.
    /// </summary>
    Wait,

    /// <summary>No item that they have not seen is worth another answer.</summary>
    Done,
    Paused,
    Closed,
    BudgetSpent,

    /// <summary>Their answers were too often wrong.</summary>
    Dismissed,
}

/// <summary>A worker as they stand after a command.</summary>
/// <param name="State">Whether they have an item.</param>
/// <param name="Price">Their pay for each answer.</param>
/// <param name="Answers">The number of answers that they have given.</param>
/// <param name="Turn">The number of their latest turn.</param>
/// <param name="Held">The item that they hold.</param>
/// <param name="AllAnswers">The number of answers that the campaign has.</param>
/// <param name="AllItems">The number of items that it has.</param>
internal sealed record WorkerView(
    WorkState State,
    Money Price,
    int Answers,
    int Turn,
    Hold? Held,
    int AllAnswers,
    int AllItems
)
{
    /// <summary>Whether they wait for an item that the next fit may free.</summary>
    public bool AwaitsAdvice { get; init; }
}
