namespace Emptor.Campaigns;

/// <summary>What a seller sends, and when.</summary>
internal enum Protocol
{
    /// <summary>The seller prices their own record from the menu, and sends it only to accept.</summary>
    Direct,

    /// <summary>As direct, after a salted hash of their cost.</summary>
    Commit,

    /// <summary>Record and cost in one binding bid.</summary>
    Broker,

    /// <summary>As direct, after a salted hash of their record and cost.</summary>
    Sealed,
}
