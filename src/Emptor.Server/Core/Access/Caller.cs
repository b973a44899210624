namespace Emptor.Server;

internal enum Role
{
    /// <summary>Runs the server, and may do anything but take part.</summary>
    Operator,

    /// <summary>Reads one campaign's money and purchases.</summary>
    Buyer,

    /// <summary>Holds one invite: a seller or a worker.</summary>
    Participant,
}

/// <summary>Whoever holds a key. A class and not a record, so that printing it shows no key.</summary>
internal sealed class Caller(Role role, string key, string? campaign = null, int invite = 0)
{
    public Role Role => role;

    public string Key => key;

    /// <summary>The one campaign that a buyer or a participant belongs to.</summary>
    public string? Campaign => campaign;

    public int Invite => invite;

    /// <summary>
    /// For a participant: whether the token came by a shared link, which anyone who knows their id can open.
    /// </summary>
    public bool HasSharedToken { get; init; }

    public bool MayRead(string id) => role == Role.Operator || (role == Role.Buyer && id == campaign);
}
