namespace Emptor.Labels;

/// <summary>A way to spend a budget on answers, and to turn them into labels.</summary>
public enum LabelStrategy
{
    /// <summary>Buys the answers that teach most for their price, and weighs them by worker and by features.</summary>
    Adaptive,

    /// <summary>Spreads the budget evenly over the items, and takes each one's commonest answer.</summary>
    Majority,

    /// <summary>Spreads the budget evenly, and weighs the answers by the method of Dawid and Skene.</summary>
    DawidSkene,
}
