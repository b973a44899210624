using System.Text.Json.Serialization;
using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>A worker as they stand.</summary>
/// <param name="State">Whether they have an item. After 'wait', ask again in a second or two.</param>
/// <param name="Price">The pay for each answer.</param>
/// <param name="Answers">The number of answers that they have given.</param>
/// <param name="Earned">The pay for all of those.</param>
/// <param name="Item">The item that they hold.</param>
internal sealed record WorkDocument(WorkState State, Money Price, int Answers, Money Earned, HeldItem? Item = null)
{
    /// <summary>Their latest answer, while they can change it.</summary>
    public LastAnswer? Last { get; init; }
}

/// <summary>An answer that a worker has given.</summary>
/// <param name="Turn">Its turn, which a change names.</param>
/// <param name="Label">The class that is stored.</param>
/// <param name="Record">Its item's values by column.</param>
/// <param name="Image">The path of its item's image.</param>
internal sealed record LastAnswer(int Turn, string Label, Dictionary<string, string> Record, string? Image = null);

/// <summary>An item as a worker sees it.</summary>
/// <param name="Turn">The number of items that this worker has got. The answer names it.</param>
/// <param name="ExpiresAt">When it goes to someone else.</param>
/// <param name="Record">Its values by column.</param>
/// <param name="Image">The path of its image.</param>
internal sealed record HeldItem(int Turn, DateTime ExpiresAt, Dictionary<string, string> Record, string? Image = null);

/// <param name="Turn">The item's turn.</param>
/// <param name="Label">One of the classes.</param>
/// <param name="Skip">True to give the item back, for no pay.</param>
/// <param name="Confidence">How sure the worker is, on any scale where more is surer. It is for models.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AnswerRequest(int Turn, string? Label = null, bool Skip = false, double? Confidence = null);

/// <param name="Turn">The turn of the answer to change.</param>
/// <param name="Label">One of the classes.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ChangeRequest(int Turn, string Label);
