namespace Emptor.Server.Kinds.Records;

/// <summary>Why a seller's page has no form. Each has a title and a text among the page's words.</summary>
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
