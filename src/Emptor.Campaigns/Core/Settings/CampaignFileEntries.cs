using System.Text.Json.Serialization;

namespace Emptor.Campaigns;

/// <summary>A fee of rate × payment + fixed, rounded up to the currency's smallest coin.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record FeeEntry
{
    public decimal Rate { get; init; }

    public Money Fixed { get; init; }
}

/// <summary>A link that takes the participant's id from a query parameter.</summary>
/// <param name="Parameter">The parameter's name, such as PROLIFIC_PID.</param>
/// <param name="InvitedOnly">Whether only the ids of invited participants are let in.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record SharedLinkEntry(string Parameter, bool InvitedOnly = true);

/// <summary>A pilot's number of rows, and the mean of each feature over them.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PilotEntry(int Rows, float[] Means)
{
    private const int Decimals = 4;

    public static PilotEntry Of(PilotMean pilot) => new(pilot.Rows, Array.ConvertAll(pilot.Values, Round));

    /// <exception cref="InputException">It has no rows, or a mean that is not finite.</exception>
    public void Check() =>
        FieldCheck.Require(
            Rows > 0 && Means.All(float.IsFinite),
            "pilot",
            "a positive number of rows, and finite means"
        );

    /// <summary>Adding zero turns a negative zero into a plain one.</summary>
    private static float Round(float mean) => MathF.Round(mean, Decimals) + 0f;
}
