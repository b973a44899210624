namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>One worker of a label campaign.</summary>
/// <param name="number">Their place in the order of first items, from 1.</param>
/// <param name="price">Their own price, if they have one.</param>
internal sealed class PoolWorker(int invite, int number, Money? price)
{
    public int Invite => invite;

    public int Number => number;

    public Money? Price => price;

    /// <summary>The turns that ended without an answer.</summary>
    public HashSet<int> ReleasedTurns { get; } = [];

    /// <summary>The number of their latest turn. Each item that they get is one.</summary>
    public int Turn { get; set; }

    public Hold? Held { get; set; }

    public int Answers { get; set; }

    /// <summary>Those since the last payout.</summary>
    public int UnpaidAnswers { get; set; }

    public bool IsDismissed { get; set; }

    /// <summary>What exports call a worker. It says nothing of who they are.</summary>
    public static string NameOf(int number) => $"worker-{Phrase.Number(number)}";
}

/// <summary>An item in a worker's hands.</summary>
/// <param name="Item">The item's number.</param>
/// <param name="Since">When they got it.</param>
/// <param name="Event">The number of the pool's event that gave it to them.</param>
internal readonly record struct Hold(int Item, DateTime Since, int Event);
