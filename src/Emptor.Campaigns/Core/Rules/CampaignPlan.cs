using System.Buffers;
using System.Security.Cryptography;

namespace Emptor.Campaigns;

/// <summary>
/// The part of a campaign that never changes once it is stored, and so can be kept in memory. A kind adds what its
/// writer caches between transactions.
/// </summary>
internal abstract class CampaignPlan(CampaignRow row, CampaignSettings settings)
{
    private const string IdLetters = "abcdefghjkmnpqrstuvwxyz23456789";
    private const int IdLength = 12;

    public string Id => row.Id;

    public DrawSecret Secret => row.Secret;

    /// <inheritdoc cref="CampaignRow.JournalFollowsList"/>
    public bool JournalFollowsList => row.JournalFollowsList;

    /// <inheritdoc cref="CampaignRow.PreviewOf"/>
    public string? PreviewOf => row.PreviewOf;

    public virtual CampaignSettings Settings { get; } = settings;

    public virtual int JournalVersion => Created.UsualVersion;

    /// <summary>What participants read at the launch.</summary>
    public CampaignWording FirstWording { get; } = CampaignWording.Of(settings.File, number: 1, row.Created);

    public static string NewId() => RandomNumberGenerator.GetString(IdLetters, IdLength);

    public static bool IsId(string id) => id.Length == IdLength && id.All(IdLetters.Contains);

    public CampaignWording FindWording(Session db, int number) =>
        number == 1 ? FirstWording : db.FindWording(Id, number) ?? throw new InvalidOperationException("No wording.");

    /// <summary>Stores it as a new campaign.</summary>
    /// <exception cref="InputException">It can no longer be launched.</exception>
    public void Create(Session db)
    {
        string file = CampaignJson.Write(Settings.File);
        var lines = new ArrayBufferWriter<byte>();
        var start = Complete(FirstEvent(file));
        var head = JournalLine.Write(lines, JournalHead.Start, row.Created, start);

        var snapshot = FirstSnapshot(start, head);
        var summary = new CampaignSummary(Id, row.Created, Settings.File.Name, Settings.Currency.Code, snapshot);
        db.AddCampaign(summary, Secret.Hex, file);
        db.AddLines(Id, head.Entry, lines.WrittenSpan.ToArray());

        var campaign = Open(db, row.Created);
        campaign.AfterCreation();
        campaign.Save();
    }

    /// <summary>The campaign in a transaction. Every other writer waits until that ends.</summary>
    public abstract Campaign Open(Session db, DateTime now);

    public abstract Ledger LedgerOf(Totals totals);

    public abstract Roster Roster(Session db);

    /// <summary>Whether the campaign can buy nothing more as it stands, and awaits no answer.</summary>
    public bool IsFinished(Snapshot snapshot) =>
        snapshot.Totals.Phase == Phase.Closed || (snapshot.Totals.Balance.OpenOffers == 0 && IsExhausted(snapshot));

    /// <summary>Needed when a transaction is undone.</summary>
    public abstract void ForgetCaches();

    /// <summary>Whether it would make no further offer, even if it were open and someone came.</summary>
    protected abstract bool IsExhausted(Snapshot snapshot);

    /// <summary>The journal's first event, with what the kind adds to it.</summary>
    protected abstract Created Complete(Created start);

    protected abstract Snapshot FirstSnapshot(Created start, JournalHead head);

    private Created FirstEvent(string file) =>
        new(
            Created.FormatName,
            JournalVersion,
            Id,
            Settings.Currency.Code,
            Settings.Terms.Budget,
            Settings.Terms.Arrivals,
            Settings.Terms.MaxPrice,
            Settings.Terms.PriceStep,
            Settings.File.Fee,
            Coin: Settings.Currency.Unit,
            FileHash: Keys.HexHash(file),
            SecretHash: Secret.Hash
        );
}
