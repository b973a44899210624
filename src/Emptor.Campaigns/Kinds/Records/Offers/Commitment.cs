namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// A seller's promise, as a SHA-256 in hex: of "cost:salt" or, under the sealed protocol, of cost, salt and record. A
/// bare hash could be guessed.
/// </summary>
internal static class Commitment
{
    /// <summary>What a protocol has a seller commit to, or null if it has them commit to nothing.</summary>
    public static string? Under(Protocol protocol, string cost, string salt, IEnumerable<string?> cells) =>
        protocol switch
        {
            Protocol.Commit => Keys.HexHash($"{cost}:{salt}"),
            Protocol.Sealed => SealOpening.CommitmentTo(cost, salt, cells),
            _ => null,
        };

    public static bool IsNeededUnder(Protocol protocol) => protocol is Protocol.Commit or Protocol.Sealed;

    /// <summary>A commitment that a seller has sent, in lower case.</summary>
    /// <exception cref="InputException">It is missing, or is no hash.</exception>
    public static string Read(string? text, Protocol protocol)
    {
        string subject = protocol == Protocol.Sealed ? "the cost, a salt and the record" : "\"cost:salt\"";
        if (text?.Length != Sha256.HexLength || !text.All(char.IsAsciiHexDigit))
        {
            throw new InputException(
                $"This campaign needs a 'commitment': the SHA-256 of {subject}, as 64 hex digits.",
                "commitment"
            );
        }

        return text.ToLowerInvariant();
    }

    /// <exception cref="InputException">It is missing, too short or too long.</exception>
    public static string ReadSalt(string? salt)
    {
        if (salt is null || salt.Length is < RecordLimits.ShortestSalt or > RecordLimits.LongestSalt)
        {
            throw new InputException(
                "This campaign needs the 'salt' of the commitment, "
                    + $"of {RecordLimits.ShortestSalt} to {RecordLimits.LongestSalt} characters.",
                "salt"
            );
        }

        return salt;
    }
}
