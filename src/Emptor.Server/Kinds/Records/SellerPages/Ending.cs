namespace Emptor.Server.Kinds.Records;

/// <summary>Why a seller's page has no form. Each has a title and a text among the page's words.</summary>
internal enum Ending
{
    Sold,
    Erased,
    Voided,
    Declined,

    /// <summary>The seller sent a record, whose price did not reach their cost.</summary>
    Unsold,
    Expired,
    Paused,
    Closed,
    Full,

    /// <summary>Others hold the last places, or the last of the money.</summary>
    Taken,
    BudgetSpent,
}
