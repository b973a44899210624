namespace Emptor.Campaigns.Rules;

/// <summary>The text by which an operator knows a seller, such as an id or an e-mail address.</summary>
internal static class SellerReference
{
    /// <summary>Whether it is one line that is neither blank nor too long.</summary>
    public static bool IsValid(string? seller)
    {
        if (string.IsNullOrWhiteSpace(seller))
        {
            return false;
        }

        string trimmed = seller.Trim();
        return trimmed.Length <= CampaignLimits.SellerLength && !trimmed.Any(char.IsControl);
    }

    /// <summary>What makes two references the same seller. Only an e-mail address ignores letter case.</summary>
    public static string Identity(string seller) =>
        seller.Contains('@') ? seller.Trim().ToLowerInvariant() : seller.Trim();
}
