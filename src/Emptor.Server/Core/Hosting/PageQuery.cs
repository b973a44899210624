using System.Globalization;

namespace Emptor.Server;

/// <summary>Reads which page of a long list a request asks for.</summary>
internal static class PageQuery
{
    public const int UsualLimit = 100;

    /// <exception cref="InputException">A page cannot have this size.</exception>
    public static void CheckLimit(int limit)
    {
        if (limit is < 1 or > CampaignLimits.PageSize)
        {
            string most = Phrase.Count(CampaignLimits.PageSize);
            throw new InputException($"'limit' must be from 1 to {most}.", nameof(limit));
        }
    }

    /// <summary>A cursor is the number of the last item on the page before.</summary>
    public static int ParseCursor(string? cursor, int last)
    {
        if (string.IsNullOrEmpty(cursor))
        {
            return 0;
        }

        bool isNumber = int.TryParse(cursor, NumberStyles.None, CultureInfo.InvariantCulture, out int after);
        if (!isNumber || after > last)
        {
            throw new InputException("'cursor' must be the 'nextCursor' of the page before.", nameof(cursor));
        }

        return after;
    }
}
