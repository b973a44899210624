using System.Text.Json;
using static Emptor.Campaigns.Ledger;

namespace Emptor.Campaigns;

/// <summary>A journal that does not hold up, and the first entry that shows it.</summary>
internal sealed class AuditException(long entry, string cause) : Exception($"Entry {entry} fails the audit. {cause}")
{
    public long Entry => entry;
}

/// <summary>Checks a journal from its lines alone: the chain of hashes, and each event by its kind's audit.</summary>
/// <param name="begin">Gives the audit for a journal with this first event.</param>
internal sealed class Auditor(Func<Created, Audit> begin)
{
    private const string NoStart = "It does not start a campaign.";

    public JournalHead Head { get; private set; } = JournalHead.Start;

    /// <summary>What the events so far come to. It is null before the first.</summary>
    public Audit? Audit { get; private set; }

    /// <summary>Takes the next line, without its line end.</summary>
    /// <exception cref="AuditException">It fails.</exception>
    /// <exception cref="InputException">It is from a later version.</exception>
    public void Check(ReadOnlySpan<byte> text)
    {
        long entry = Head.Entry + 1;
        try
        {
            var next = JournalLine.Follow(Head, text);
            Ensure(next is not null, "Its hash does not match: the entry was changed, or one before it is missing.");
            Head = next.Value;
            if (entry == 1)
            {
                CheckVersion(text);
            }

            var line = CampaignJson.Read<JournalLine>(text);
            Ensure(line.Entry == entry, "Its number is out of order.");
            Audit?.Follow(entry, line.Event);
            Audit ??= Begin(line.Event);
        }
        catch (Exception error) when (MeansMalformed(error))
        {
            throw new AuditException(entry, "It is no valid event.");
        }
        catch (InvalidOperationException error)
        {
            throw new AuditException(entry, error.Message);
        }
    }

    private static bool MeansMalformed(Exception error) =>
        error is JsonException or NotSupportedException or FormatException or ArgumentException or ArithmeticException;

    private static void CheckVersion(ReadOnlySpan<byte> text)
    {
        var heading = CampaignJson.Read<FirstLine>(text).Event;
        Ensure(heading is { Format: Created.FormatName, Version: >= 1 }, NoStart);
        if (heading.Version > Created.LatestVersion)
        {
            throw new InputException(
                $"The journal has format version {heading.Version}, "
                    + $"and this Emptor reads up to {Created.LatestVersion}. Upgrade Emptor."
            );
        }
    }

    private Audit Begin(JournalEvent first)
    {
        var start = first as Created;
        Ensure(start is not null && start.PriceStep > Money.Zero && start.Coin > Money.Zero, NoStart);
        Ensure(start.Fee.Rate is >= 0 and <= 1 && start.Fee.Fixed >= Money.Zero, "Its fee is out of range.");
        Ensure(start.BasePay is null || start.BasePay >= Money.Zero, "Its base pay is negative.");
        return begin(start);
    }

    private sealed record FirstLine(Heading Event);

    private sealed record Heading(string? Format = null, int Version = 0);
}
