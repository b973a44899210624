using static Emptor.Campaigns.Ledger;

namespace Emptor.Campaigns;

/// <summary>Follows a journal's events. The ledger holds the sums, and a kind ties each to what it is about.</summary>
internal abstract class Audit(Created start, Ledger ledger)
{
    public Created Start => start;

    public Ledger Ledger => ledger;

    protected PaymentAudit Payments { get; } = new(ledger);

    /// <exception cref="InvalidOperationException">The event does not fit those before it.</exception>
    public void Follow(long entry, JournalEvent happened)
    {
        ledger.Apply(happened);
        if (happened is Closed closed)
        {
            bool isSame = DrawSecret.FromHex(closed.Secret).Hash == start.SecretHash;
            Ensure(isSame, "The secret is not the one whose hash was published at the start.");
        }

        Check(entry, happened);
        Payments.Follow(happened);
    }

    /// <summary>Checks an event that the ledger has taken.</summary>
    protected abstract void Check(long entry, JournalEvent happened);
}
