using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>An item to put to a worker. Its price is reserved until it is answered or skipped. Immutable.</summary>
public sealed class LabelQuestion
{
    internal LabelQuestion(string item, int itemNumber, LabelWorker worker, Money price) =>
        (Item, ItemNumber, Worker, Price) = (item, itemNumber, worker, price);

    /// <summary>The item's name.</summary>
    public string Item { get; }

    /// <summary>Whom to ask.</summary>
    public LabelWorker Worker { get; }

    /// <summary>What the answer will cost.</summary>
    public Money Price { get; }

    internal int ItemNumber { get; }

    /// <summary>Whether the item was drawn at random, to measure the accuracy.</summary>
    internal bool IsSpotCheck { get; init; }
}
