namespace Emptor.Campaigns;

/// <summary>The invites after one number and up to another.</summary>
internal readonly record struct InviteRange(int After, int Through)
{
    public static InviteRange All => new(0, int.MaxValue);

    public static InviteRange Only(int invite) => new(invite - 1, invite);
}

/// <summary>How far a participant has got. The roster of every kind can be searched by these.</summary>
internal enum ParticipantState
{
    Invited,

    /// <summary>Their link has been opened.</summary>
    Opened,

    /// <summary>Their offer awaits an answer.</summary>
    Offered,

    /// <summary>They left, said no, or asked for more than the price. Which of these is not kept.</summary>
    Declined,

    /// <summary>Their offer got no answer in time, or before the close.</summary>
    Expired,
    Sold,

    /// <summary>They sold, and the operator erased the record.</summary>
    Erased,

    /// <summary>They sold, and erased the record themselves.</summary>
    Withdrawn,
    Voided,

    /// <summary>They have labelled at least one item.</summary>
    Answered,

    /// <summary>Their labels were too often wrong, and they get no more items.</summary>
    Dismissed,
}

/// <summary>An invite and what came of it. It has nothing of their data, a cost or an offer's prices.</summary>
internal sealed record RosterRow(
    int Invite,
    string Participant,
    ParticipantState State,
    bool IsRevoked,
    int? Purchase = null
)
{
    /// <summary>Their tier, if it is not the usual one.</summary>
    public string? Tier { get; init; }
}
