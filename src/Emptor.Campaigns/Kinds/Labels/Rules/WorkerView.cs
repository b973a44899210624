namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Whether a worker has an item, or why not.</summary>
internal enum WorkState
{
    /// <summary>They hold an item.</summary>
    Item,

    /// <summary>
    /// There may be one in a moment: others hold the items or the money, the latest answers are being weighed, or other
    /// workers who are here would do more for the money.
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
/// <param name="Tier">Their tier.</param>
/// <param name="Answers">The number of answers that they have given.</param>
/// <param name="Turn">The number of their latest turn.</param>
/// <param name="Held">The item that they hold.</param>
/// <param name="Totals">The campaign's totals.</param>
internal sealed record WorkerView(
    WorkState State,
    TierEntry Tier,
    int Answers,
    int Turn,
    Hold? Held,
    LabelTotals Totals
)
{
    /// <summary>Whether they wait for an item that the next fit may free.</summary>
    public bool AwaitsAdvice { get; init; }

    /// <summary>Their latest answer, with the number of its turn, while they can change it.</summary>
    public (int Number, WorkerTurn Turn)? LastAnswer { get; init; }
}
