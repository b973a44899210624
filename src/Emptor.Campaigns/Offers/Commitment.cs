using Emptor.Pricing;

namespace Emptor.Campaigns.Offers;

/// <summary>
/// A seller's promise of their cost: the SHA-256 of "cost:salt", in hex. A bare hash of a cost could be guessed.
/// </summary>
internal static class Commitment
{
    public static string Of(Money cost, string salt) => Of(cost.ToString(), salt);

    public static string Of(string cost, string salt) => Keys.HexHash($"{cost}:{salt}");

    /// <summary>A commitment that a seller has sent, in lower case.</summary>
    /// <exception cref="InputException">It is missing, or is no hash.</exception>
    public static string Read(string? text)
    {
        if (text?.Length != Sha256.HexLength || !text.All(char.IsAsciiHexDigit))
        {
            throw new InputException(
                "This campaign needs a 'commitment': the SHA-256 of \"cost:salt\", as 64 hex digits.",
                "commitment"
            );
        }

        return text.ToLowerInvariant();
    }

    /// <exception cref="InputException">It is missing, too short or too long.</exception>
    public static string ReadSalt(string? salt)
    {
        if (salt is null || salt.Length is < CampaignLimits.ShortestSalt or > CampaignLimits.LongestSalt)
        {
            throw new InputException(
                "This campaign needs the 'salt' of the commitment, "
                    + $"of {CampaignLimits.ShortestSalt} to {CampaignLimits.LongestSalt} characters.",
                "salt"
            );
        }

        return salt;
    }
}
