using System.Collections.Frozen;
using System.Reflection;

namespace Emptor.Campaigns;

/// <summary>Something that has happened in a campaign, as programs get it.</summary>
/// <param name="Id">It is the same whenever this event is read or sent, and no other event has it.</param>
/// <param name="Type">What happened, such as purchase.made. Later releases may add types.</param>
/// <param name="Timestamp">When it happened.</param>
/// <param name="Data">What it is about.</param>
internal sealed record FeedEvent(string Id, string Type, DateTime Timestamp, EventData Data);

/// <summary>
/// A campaign's events, read from what has been committed. Nothing is kept for it, so it misses nothing.
/// </summary>
internal sealed class EventFeed(Store store, string campaign)
{
    private static readonly FrozenSet<string?> AnnouncedTypes = typeof(IAnnounced)
        .Assembly.GetTypes()
        .Where(type => type.IsAssignableTo(typeof(IAnnounced)))
        .Select(type => type.GetCustomAttribute<StoredAsAttribute>()?.Name)
        .ToFrozenSet();

    public FeedCursor End() => FeedCursor.EndOf(store.Read(db => db.Snapshot(campaign)));

    /// <summary>The next events, and the place after them. There are fewer than the limit only at the end.</summary>
    public (List<FeedEvent> Events, FeedCursor Cursor) Read(FeedCursor after, int limit)
    {
        var end = End();
        var page = Between(after, end).Take(limit).ToList();
        return (page.ConvertAll(one => one.Event), page.Count == limit ? page[^1].Cursor : end);
    }

    private static List<JournalLine> AnnouncedLines(ReadOnlySpan<byte> piece)
    {
        List<JournalLine> announced = [];
        var lines = piece[..^1];
        foreach (var range in lines.Split((byte)'\n'))
        {
            if (AnnouncedTypes.Contains(JournalLine.TypeOf(lines[range])))
            {
                announced.Add(CampaignJson.Read<JournalLine>(lines[range]));
            }
        }

        return announced;
    }

    private IEnumerable<(FeedEvent Event, FeedCursor Cursor)> Between(FeedCursor after, FeedCursor end)
    {
        var cursor = after;
        var finishes = new Queue<FinishRow>(store.Read(db => db.Finishes(campaign, after.Finishes, end.Finishes)));
        var lines = store.EachJournalPiece(campaign, after.Entry, end.Entry).SelectMany(piece => AnnouncedLines(piece));
        foreach (var line in lines.Where(line => line.Entry > after.Entry))
        {
            while (finishes.TryPeek(out var earlier) && earlier.Entry < line.Entry)
            {
                yield return Pass(finishes.Dequeue());
            }

            var (type, data) = ((IAnnounced)line.Event).Announce();
            cursor = cursor with { Entry = line.Entry };
            yield return (Describe($"{line.Entry}", type, line.At, data), cursor);
        }

        foreach (var finish in finishes)
        {
            yield return Pass(finish);
        }

        (FeedEvent, FeedCursor) Pass(FinishRow finish)
        {
            cursor = cursor with { Finishes = finish.Number };
            return (Describe($"f{finish.Number}", "campaign.finished", finish.At, new()), cursor);
        }
    }

    private FeedEvent Describe(string number, string type, DateTime at, EventData data) =>
        new($"evt_{campaign}_{number}", type, at, data with { Campaign = campaign });
}
