namespace Emptor.Campaigns;

/// <summary>An event of the journal that the feed passes on to programs.</summary>
internal interface IAnnounced
{
    /// <summary>Its type in the feed, which can never change, and what the feed says of it.</summary>
    (string Type, EventData Data) Announce();
}

/// <summary>What an event is about. It never has a record, a label or anything that tells who took part.</summary>
internal sealed record EventData
{
    /// <summary>The campaign's id.</summary>
    public string Campaign { get; init; } = "";

    /// <summary>The number of a record's purchase.</summary>
    public int? Purchase { get; init; }

    /// <summary>The number of an item, from 1 in the order in which they were added.</summary>
    public int? Item { get; init; }

    /// <summary>What the record or the answer cost, besides any base pay and fee.</summary>
    public Money? Price { get; init; }

    /// <summary>The number of a batch of payments.</summary>
    public int? Payout { get; init; }

    /// <summary>The sum of that batch.</summary>
    public Money? Total { get; init; }

    /// <summary>The budget from now on.</summary>
    public Money? Budget { get; init; }
}
