using Emptor.Pricing;

namespace Emptor.Campaigns.Offers;

/// <summary>A seller's promise of their cost: the SHA-256 of "cost:salt", in hex. A bare hash of a cost could be guessed.</summary>
internal static class Commitment
{
    public static string Of(Money cost, string salt) => Of(cost.ToString(), salt);

    public static string Of(string cost, string salt) => Keys.HexHash($"{cost}:{salt}");

    public static string Read(string? text) =>
        text?.Length == 64 && text.All(char.IsAsciiHexDigit)
            ? text.ToLowerInvariant()
            : throw new InputException(
                "This campaign needs a 'commitment': the SHA-256 of \"cost:salt\", as 64 hex digits.",
                "commitment"
            );

    public static string ReadSalt(string? salt) =>
        salt?.Length is >= CampaignLimits.ShortestSalt and <= CampaignLimits.LongestSalt
            ? salt
            : throw new InputException(
                $"This campaign needs the 'salt' of the commitment, of {CampaignLimits.ShortestSalt} to {CampaignLimits.LongestSalt} characters.",
                "salt"
            );
}
