namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>One worker of a label campaign, who was invited or imported.</summary>
/// <param name="invite">Their invite, which is below 0 if they were imported.</param>
/// <param name="place">Their place among all the workers, from 0, as a fit numbers them.</param>
/// <param name="number">
/// Their place among the invited, from 1, as the journal numbers them. The imported have 0.
/// </param>
/// <param name="tier">Their tier, if it is not the usual one.</param>
internal sealed class PoolWorker(int invite, int place, int number, string? tier)
{
    public int Invite => invite;

    public int Place => place;

    public int Number => number;

    public string? Tier => tier;

    /// <summary>Each item that they have got. The turn with a number from 1 is in the place before that.</summary>
    public List<WorkerTurn> Turns { get; } = [];

    /// <summary>The number of their latest turn that has an answer, or 0.</summary>
    public int LastAnsweredTurn { get; set; }

    /// <summary>If they were imported: their label and confidence for each item.</summary>
    public Dictionary<int, (int Label, double? Confidence)> Imported { get; } = [];

    public Hold? Held { get; set; }

    public int Answers { get; set; }

    /// <summary>Those since the last payout.</summary>
    public int UnpaidAnswers { get; set; }

    public bool IsDismissed { get; set; }

    public bool IsReinstated { get; set; }
}

/// <summary>An item that a worker got, and what came of it.</summary>
/// <param name="Item">The item's number.</param>
/// <param name="Event">The number of the pool's event that gave it to them.</param>
/// <param name="IsReleased">Whether it ended without an answer.</param>
/// <param name="FirstLabel">The class that they first gave, unless that has been erased.</param>
/// <param name="Label">The same, after any change.</param>
internal readonly record struct WorkerTurn(
    int Item,
    int Event,
    bool IsReleased = false,
    byte? FirstLabel = null,
    byte? Label = null
);

/// <summary>An item in a worker's hands.</summary>
/// <param name="Item">The item's number.</param>
/// <param name="Since">When they got it.</param>
/// <param name="Event">The number of the pool's event that gave it to them.</param>
internal readonly record struct Hold(int Item, DateTime Since, int Event);
