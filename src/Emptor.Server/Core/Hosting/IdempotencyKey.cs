namespace Emptor.Server;

/// <summary>The header by which a client makes a request safe to repeat.</summary>
internal static class IdempotencyKey
{
    public const string Header = "Idempotency-Key";

    /// <exception cref="InputException">It is empty, or too long.</exception>
    public static string? Parse(string? header)
    {
        // The standard puts the key in quotes, and many clients do not.
        string? key = header is ['"', .. var inside, '"'] ? inside : header;
        const int Longest = CampaignLimits.IdempotencyKeyLength;
        if (key is not null && (key.Length is 0 or > Longest || key.Any(char.IsControl)))
        {
            throw new InputException($"'{Header}' must have 1 to {Longest} characters.", Header);
        }

        return key;
    }

    /// <param name="header">The header, if the request has it.</param>
    /// <param name="subject">What is to be made from the file.</param>
    /// <param name="file">The file that was sent.</param>
    public static Creation? ForCreating(string? header, string subject, CampaignFile file) =>
        Parse(header) is { } key ? new Creation(key, Keys.HexHash(subject + CampaignJson.Write(file))) : null;
}
