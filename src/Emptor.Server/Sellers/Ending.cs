namespace Emptor.Server.Sellers;

/// <summary>Why a seller's page has no form.</summary>
internal enum Ending
{
    Sold,
    Erased,
    Voided,
    Declined,
    Expired,
    Paused,
    Closed,
    Full,
    BudgetSpent,
}
