using System.Buffers;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// A copy of a journal whose invite numbers follow the invitation list, with those numbers in the order of the offers.
/// It has a chain of hashes of its own, and the same money. Not thread-safe.
/// </summary>
/// <remarks>
/// A number can be found by trying each against its draw or its line's hash. So the copy leaves out the close, which
/// has the secret, and no hash of the original may be shown with it.
/// </remarks>
internal sealed class RenumberedJournal
{
    public const string Mark = "renumbered";

    private readonly Dictionary<int, int> _numbersOfOpenOffers = [];
    private int _offers;

    /// <summary>The copy's last entry.</summary>
    public JournalHead Head { get; private set; } = JournalHead.Start;

    /// <summary>The number of the original's last entry that has been copied.</summary>
    public long CopiedThrough { get; private set; }

    /// <summary>Copies the original's next lines, each of which ends in a line break.</summary>
    public byte[] Copy(ReadOnlySpan<byte> lines)
    {
        var copy = new ArrayBufferWriter<byte>();
        foreach (var line in JournalLine.ReadAll(lines))
        {
            if (line.Event is not Closed)
            {
                Head = JournalLine.Write(copy, Head, line.At, Renumber(line.Event));
            }

            CopiedThrough = line.Entry;
        }

        return copy.WrittenSpan.ToArray();
    }

    private JournalEvent Renumber(JournalEvent happened) =>
        happened switch
        {
            Created created => created.With(Mark),
            Offered offered => offered with { Invite = Open(offered.Invite) },
            Refused refused => refused with { Invite = End(refused.Invite) },
            Sold sold => sold with { Invite = End(sold.Invite) },
            _ => happened,
        };

    private int Open(int invite)
    {
        _offers++;
        _numbersOfOpenOffers.Add(invite, _offers);
        return _offers;
    }

    private int End(int invite)
    {
        _numbersOfOpenOffers.Remove(invite, out int number);
        return number;
    }
}
