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
