namespace Emptor.Campaigns;

/// <summary>The largest inputs that a live campaign takes. <c>docs/api.md</c> states them for users.</summary>
internal static class CampaignLimits
{
    public const int Sellers = Limits.Rows;
    public const int SellersAtOnce = 10_000;
    public const int SellerLength = 254;
    public const int TokensPerInvite = 1_000;
    public const int ValueLength = 1_000;
    public const int ShortestSalt = 16,
        LongestSalt = 256;
    public const int IdempotencyKeyLength = 255;
    public const int PageSize = 1_000;

    /// <summary>Every menu carries the model.</summary>
    public const int Weights = 200_000;

    public const int NameLength = 200,
        TextLength = 20_000;
    public const int LongestTimeoutSeconds = 30 * 24 * 3600;
}
