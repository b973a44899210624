using System.Text.Json.Serialization;

namespace Emptor.Server.Connectors.Prolific;

/// <param name="Project">The id of the project on Prolific. Without it, the account's first is used.</param>
/// <param name="Minutes">How long the form takes. Without it, this is guessed from the number of questions.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ConnectRequest(string? Project = null, int? Minutes = null);

/// <param name="Confirm">The study's cost, as it was shown.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PublishRequest(Money? Confirm = null);

/// <param name="Confirm">The total that is due, as it was shown.</param>
/// <param name="EvenIfFetched">Says that nobody was paid from the batch's files, if some were fetched.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PayRequest(Money? Confirm = null, bool EvenIfFetched = false);

/// <param name="Transfer">The number of the transfer that is in doubt.</param>
/// <param name="Paid">Whether Prolific's own pages show it as paid.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ResolveRequest(int Transfer, bool Paid);

/// <summary>A campaign's study, as Prolific has it now.</summary>
/// <param name="Id">Prolific's id for it.</param>
/// <param name="Status">Prolific's status, such as UNPUBLISHED, ACTIVE or COMPLETED.</param>
/// <param name="Url">Its page on Prolific, where its audience is chosen.</param>
/// <param name="Places">How many participants it asks for.</param>
/// <param name="Reward">What each gets: the base pay.</param>
/// <param name="Cost">What publishing commits: the study's own cost, with Prolific's fee.</param>
/// <param name="Currency">The ISO 4217 code of the study, or else of its workspace.</param>
/// <param name="CanPublish">Whether it is a draft that Emptor would publish.</param>
/// <param name="CanStop">Whether it takes participants, or is about to.</param>
/// <param name="Obstacles">Where it does not fit the campaign. Emptor publishes no study that has any.</param>
internal sealed record StudyDocument(
    string Id,
    string Status,
    string Url,
    int Places,
    Money Reward,
    Money Cost,
    string Currency,
    bool CanPublish,
    bool CanStop,
    string[] Obstacles
);

/// <summary>What Prolific has paid of a batch, and what it would be asked for next.</summary>
/// <param name="Batch">The batch's number.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Paid">What has been paid so far.</param>
/// <param name="Approvals">The number of submissions to approve.</param>
/// <param name="Rewards">What that pays.</param>
/// <param name="Bonuses">The number of bonuses to pay.</param>
/// <param name="BonusTotal">Their sum.</param>
/// <param name="Total">
/// What the sellers would get now, and so what must be confirmed. Prolific's fee comes on top.
/// </param>
/// <param name="IsDue">Whether there is anything to pay or to record now.</param>
/// <param name="WasFetched">Whether a file of the batch has been fetched, from which it may have been paid.</param>
/// <param name="Notes">What cannot be paid now, and what else the operator should know.</param>
/// <param name="InDoubt">A transfer whose outcome is not known. Nothing more is paid until it is.</param>
/// <param name="Awaited">Bonuses that Prolific has accepted and does not show yet. They do not count as paid.</param>
internal sealed record ProlificPayout(
    int Batch,
    string Currency,
    Money Paid,
    int Approvals,
    Money Rewards,
    int Bonuses,
    Money BonusTotal,
    Money Total,
    bool IsDue,
    bool WasFetched,
    string[] Notes,
    TransferInDoubt? InDoubt = null,
    Money? Awaited = null
);

/// <summary>A request to pay which Prolific does not show as paid.</summary>
/// <param name="Transfer">Its number.</param>
/// <param name="Amount">What it pays.</param>
/// <param name="SentAt">When it was sent.</param>
/// <param name="SettlesAt">From then on the operator may say that it was not paid.</param>
/// <param name="Submissions">Submissions to look up on Prolific.</param>
/// <param name="WasAccepted">
/// True if Prolific accepted it, and the amount is the part that it does not show. Otherwise its answer was lost.
/// </param>
internal sealed record TransferInDoubt(
    int Transfer,
    Money Amount,
    DateTime SentAt,
    DateTime SettlesAt,
    string[] Submissions,
    bool? WasAccepted = null
);
