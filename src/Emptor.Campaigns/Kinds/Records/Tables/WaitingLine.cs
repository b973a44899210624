using System.Collections.Immutable;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The sellers who were told to wait, the earliest first. Immutable.</summary>
/// <param name="LastOfferEnded">When money last came free.</param>
internal sealed record WaitingLine(ImmutableList<WaitingPlace> Places, DateTime? LastOfferEnded = null)
{
    /// <summary>The line is written with every commit. Sellers beyond this many count as its last.</summary>
    private const int MostPlaces = 500;

    /// <summary>A seller who has not asked again for this long has gone.</summary>
    private static readonly TimeSpan PlaceLasts = TimeSpan.FromSeconds(20);

    public static WaitingLine Empty { get; } = new([]);

    public int SellersAhead(int invite, DateTime now) =>
        Places.TakeWhile(place => place.Invite != invite).Count(place => place.Until > now);

    public TimeSpan TimeWaited(int invite, DateTime now) => now - (PlaceOf(invite, now)?.Since ?? now);

    /// <summary>The line with a place for a seller. A recent place is left as it is, which saves a write.</summary>
    public WaitingLine With(int invite, DateTime now)
    {
        var until = now + PlaceLasts;
        if (PlaceOf(invite, now) is { } held)
        {
            bool isRecent = held.Until - now > PlaceLasts / 2;
            return isRecent ? this : this with { Places = Places.Replace(held, held with { Until = until }) };
        }

        var present = Places.RemoveAll(place => place.Until <= now);
        return present.Count == MostPlaces ? this : this with { Places = present.Add(new(invite, now, until)) };
    }

    /// <summary>The line without a seller, and without those who have gone.</summary>
    public WaitingLine Without(int invite, DateTime now) =>
        this with
        {
            Places = Places.RemoveAll(place => place.Invite == invite || place.Until <= now),
        };

    private WaitingPlace? PlaceOf(int invite, DateTime now) =>
        Places.Find(place => place.Invite == invite && place.Until > now);
}

/// <summary>An invite that has waited since one time, and keeps its place until another.</summary>
internal sealed record WaitingPlace(int Invite, DateTime Since, DateTime Until);
