using System.Text;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Beside a record's cells, all that it takes to work out the seal of its offer again.</summary>
/// <remarks>
/// The seller commits to a hash of cost, salt and cells. The journal's seal hashes that again with the server's nonce.
/// Once the nonce is dropped, as after a refusal or an erasure, the seal says nothing even to whoever knows the salt.
/// </remarks>
/// <param name="Cost">The cost, as the seller spelled it.</param>
/// <param name="Salt">The seller's random text.</param>
/// <param name="Nonce">The server's.</param>
internal sealed record SealOpening(string Cost, string Salt, string Nonce)
{
    /// <summary>The SHA-256, in hex, of the texts as netstrings. A missing cell is the empty text.</summary>
    public static string CommitmentTo(string cost, string salt, IEnumerable<string?> cells)
    {
        var texts = cells.Select(cell => cell ?? "").Prepend(salt).Prepend(cost);
        return Keys.HexHash(string.Concat(texts.Select(text => $"{Encoding.UTF8.GetByteCount(text)}:{text},")));
    }

    public static string SealOf(string commitment, string nonce) => Keys.HexHash($"{commitment}:{nonce}");

    public string SealOf(IEnumerable<string?> cells) => SealOf(CommitmentTo(Cost, Salt, cells), Nonce);
}

/// <summary>One line of a file of seals: a purchased record as its seller wrote it, and what opens its seal.</summary>
internal sealed record OpenedSeal(int Purchase, string?[] Cells, SealOpening Opening);
