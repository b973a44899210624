namespace Emptor.Campaigns;

/// <summary>
/// The largest inputs that a live campaign takes. <c>docs/reference/api.md</c> states them for users.
/// </summary>
internal static class CampaignLimits
{
    public const int Participants = Limits.Rows;
    public const int ParticipantsAtOnce = 10_000;
    public const int ParticipantLength = 254;
    public const int TokensPerInvite = 1_000;
    public const int ValueLength = 1_000;
    public const int FreeTextLength = 20_000;
    public const int ReasonLength = 1_000;
    public const int IdempotencyKeyLength = 255;
    public const int PageSize = 1_000;

    /// <summary>The size of the pricing model, which is limited because every menu carries it.</summary>
    public const int Weights = 200_000;

    public const int NameLength = 200;
    public const int TextLength = 20_000;
    public const int LinkParameterLength = 64;
    public const int UrlLength = 2_000;
    public const int LongestTimeoutSeconds = 30 * 24 * 3600;
}
