namespace Emptor.Campaigns;

/// <summary>Every reason for which a campaign says no. Each is the <c>code</c> of a problem document.</summary>
internal enum Refusal
{
    NotFound,
    Forbidden,
    CampaignDraft,
    CampaignClosed,
    CampaignPaused,
    CampaignFull,
    CampaignCrowded,
    BudgetSpent,
    WrongProtocol,
    InviteUsed,
    NoOffer,
    OfferExpired,
    AnswerIsFinal,
    CommitmentMismatch,
    PriceMismatch,
    NoSale,
    SaleVoided,
    AlreadyLaunched,
    AlreadyPaid,
    AlreadyFetched,
    NotFetched,
    PaymentInDoubt,
    NotConfirmed,
    ProlificRefused,
    ProlificUnavailable,
    Busy,
    TooManyRequests,
}

/// <summary>A request that was understood and refused. The message is fit to show to whoever made it.</summary>
internal sealed class RefusalException(Refusal refusal, string message) : Exception(message)
{
    public Refusal Refusal => refusal;

    public static RefusalException Busy() =>
        new(Refusal.Busy, "The server is busy, and nothing was done. Try again shortly.");
}
