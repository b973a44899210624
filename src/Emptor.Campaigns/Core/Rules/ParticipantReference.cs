namespace Emptor.Campaigns;

/// <summary>The text by which an operator knows a participant, such as an id or an e-mail address.</summary>
internal static class ParticipantReference
{
    /// <summary>Whether it is one line that is neither blank nor too long.</summary>
    public static bool IsValid(string? participant)
    {
        if (string.IsNullOrWhiteSpace(participant))
        {
            return false;
        }

        string trimmed = participant.Trim();
        return trimmed.Length <= CampaignLimits.ParticipantLength && !trimmed.Any(char.IsControl);
    }

    /// <summary>What makes two references the same participant. Only an e-mail address ignores letter case.</summary>
    public static string Identity(string participant) =>
        participant.Contains('@') ? participant.Trim().ToLowerInvariant() : participant.Trim();
}
