using System.Text.Json.Serialization;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>An answer that was got elsewhere, such as a model's.</summary>
/// <param name="Item">The item's name.</param>
/// <param name="Worker">Who gave it. Exports show this name.</param>
/// <param name="Label">One of the classes.</param>
/// <param name="Price">
/// What it cost elsewhere. The budget does not pay that: it only says which workers are alike. A worker keeps the price
/// of their first import. Without one they count as cheaper than the campaign's own workers.
/// </param>
/// <param name="Confidence">How sure the worker says that they are, on any scale where more is surer.</param>
/// <param name="Trusted">Whether it is taken as true. Either all of a worker's answers are, or none is.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AnswerEntry(
    string Item,
    string Worker,
    string Label,
    Money? Price = null,
    double? Confidence = null,
    bool Trusted = false
)
{
    /// <exception cref="InputException">The confidence is out of range.</exception>
    public static void CheckConfidence(double? confidence) =>
        FieldCheck.Require(float.IsFinite((float)(confidence ?? 0)), "confidence", "a number of at most 38 digits");

    /// <returns>Its class.</returns>
    /// <exception cref="InputException">It does not fit. The message does not say which answer it is.</exception>
    public int Check(LabelSettings settings)
    {
        string oneLine = $"one line of 1 to {CampaignLimits.ParticipantLength} characters";
        FieldCheck.Require(ParticipantReference.IsValid(Worker), "worker", oneLine);
        FieldCheck.Require(!(Price < Money.Zero || Price > Money.Limit), "price", "from 0 to a trillion");
        CheckConfidence(Confidence);
        return settings.RequireClass(Label, "label");
    }
}
