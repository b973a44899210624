using System.Globalization;

namespace Emptor.Campaigns;

/// <summary>A place in the feed: after so many entries of the journal, and so many finishes.</summary>
internal readonly record struct FeedCursor(long Entry, int Finishes)
{
    public static FeedCursor EndOf(Snapshot snapshot) => new(snapshot.Head.Entry, snapshot.Finishes);

    public static FeedCursor? TryParse(string text) =>
        text.Split('-') is [var entry, var finishes]
        && long.TryParse(entry, NumberStyles.None, CultureInfo.InvariantCulture, out long entries)
        && int.TryParse(finishes, NumberStyles.None, CultureInfo.InvariantCulture, out int count)
            ? new FeedCursor(entries, count)
            : null;

    public override string ToString() => FormattableString.Invariant($"{Entry}-{Finishes}");
}
