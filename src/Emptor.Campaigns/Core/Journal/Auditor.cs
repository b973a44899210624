using System.Text.Json;
using Emptor.Pricing;
using static Emptor.Campaigns.Journal.Ledger;

namespace Emptor.Campaigns.Journal;

/// <summary>A journal that does not hold up, and the first entry that shows it.</summary>
internal sealed class AuditException(long entry, string cause) : Exception($"Entry {entry} fails the audit. {cause}")
{
    public long Entry => entry;
}

/// <summary>
/// Checks a journal from its lines alone: the chain of hashes, the money, and after the close every draw.
/// </summary>
internal sealed class Auditor
{
    private const string NoStart = "It does not start a campaign.";

    private readonly Dictionary<int, (long Entry, double Main, double Floor)> _drawsByInvite = [];
    private readonly Dictionary<int, Money> _openCeilingsByInvite = [];

    /// <summary>The price of each purchase, in order.</summary>
    private readonly List<Money> _prices = [];
    private readonly HashSet<int> _erasedPurchases = [];
    private readonly HashSet<int> _voidedPurchases = [];
    private readonly HashSet<int> _leftOutPurchases = [];
    private Ledger? _ledger;
    private PriceRule? _rule;
    private PaymentAudit? _payments;
    private LabelAudit? _labels;

    public JournalHead Head { get; private set; } = JournalHead.Start;

    public Created? Start { get; private set; }

    public SealAudit? Seals { get; private set; }

    public Totals? Totals => _ledger?.Totals;

    public Bill Bill => _ledger?.Account.Bill ?? default;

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
            Apply(line.Event);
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

    private void Apply(JournalEvent happened)
    {
        if (_ledger is null)
        {
            Begin(happened);
            return;
        }

        // The ledger holds the sums. What follows ties each event to the offer or purchase that it is about.
        _ledger.Apply(happened);
        switch (happened)
        {
            case Published published:
                _rule = published.Rule;
                break;
            case Offered offered:
                CheckOffer(offered, _ledger.Account.Terms.PriceStep);
                break;
            case Refused refused:
                EndOffer(refused.Invite, refused.Ceiling);
                break;
            case Sold sold:
                EndOffer(sold.Invite, sold.Ceiling);
                _prices.Add(sold.Price);
                break;
            case Erased erased:
                CheckErasure(erased.Purchase);
                break;
            case LeftOut leftOut:
                Ensure(
                    IsHeld(leftOut.Purchase) && _leftOutPurchases.Add(leftOut.Purchase),
                    "There is no such record to leave out."
                );
                break;
            case PutBack putBack:
                Ensure(
                    IsHeld(putBack.Purchase) && _leftOutPurchases.Remove(putBack.Purchase),
                    "There is no such record to put back."
                );
                break;
            case Voided voided:
                CheckRefund(voided);
                break;
            case Closed closed:
                CheckDraws(DrawSecret.FromHex(closed.Secret));
                break;
        }

        _payments?.Follow(happened);
        _labels?.Follow(happened);
        Seals?.Follow(Head.Entry, happened);
    }

    private void Begin(JournalEvent first)
    {
        Start = first as Created;
        Ensure(Start is not null, NoStart);
        Ensure(Start.PriceStep > Money.Zero && Start.Coin > Money.Zero, NoStart);
        Ensure(Start.Fee.Rate is >= 0 and <= 1 && Start.Fee.Fixed >= Money.Zero, "Its fee is out of range.");
        Ensure(Start.BasePay is null || Start.BasePay >= Money.Zero, "Its base pay is negative.");
        _ledger = new Ledger(Start.ToTerms(), Start.ToTotals(), Start.Version);
        _payments = new PaymentAudit(_ledger);
        _labels = new LabelAudit(Start, _ledger);
        Seals = new SealAudit(Start);
    }

    private void CheckOffer(Offered offered, Money step)
    {
        bool isFirstOffer = _drawsByInvite.TryAdd(offered.Invite, (Head.Entry, offered.Main.Draw, offered.Floor.Draw));
        Ensure(isFirstOffer, "The invite got a second offer.");
        Ensure(_rule is not null, "No model had been published.");

        // Math.Pow may differ in the last bit on another machine, and so the ceiling by one step.
        var difference = _rule.Ceiling(offered, step) - offered.Ceiling;
        Ensure(Math.Abs(difference.Micros) <= step.Micros, "The ceiling does not follow from the draws.");
        _openCeilingsByInvite.Add(offered.Invite, offered.Ceiling);
    }

    private void EndOffer(int invite, Money ceiling)
    {
        bool wasOpen = _openCeilingsByInvite.Remove(invite, out var reserved);
        Ensure(wasOpen && reserved == ceiling, "The invite has no open offer with that ceiling.");
    }

    private bool IsHeld(int purchase) =>
        purchase >= 1 && purchase <= _prices.Count && !_erasedPurchases.Contains(purchase);

    private void CheckErasure(int purchase)
    {
        Ensure(IsHeld(purchase), "There is no such record to erase.");
        _erasedPurchases.Add(purchase);
    }

    private void CheckRefund(Voided voided)
    {
        int purchase = voided.Purchase;
        bool mayBeVoided = _erasedPurchases.Contains(purchase) && !_voidedPurchases.Contains(purchase);
        Ensure(mayBeVoided, "There is no such erased purchase to void.");
        _voidedPurchases.Add(purchase);
        Ensure(voided.Price == _prices[purchase - 1], "The refund is not the purchase's price.");
    }

    private void CheckDraws(DrawSecret secret)
    {
        Ensure(secret.Hash == Start?.SecretHash, "The secret is not the one whose hash was published at the start.");
        foreach (var (invite, (entry, main, floor)) in _drawsByInvite)
        {
            var expected = secret.For(invite);
            if (main != expected.Main || floor != expected.Floor)
            {
                throw new AuditException(entry, "Its draw is not the one that the campaign's secret gives its invite.");
            }
        }
    }

    private sealed record FirstLine(Heading Event);

    private sealed record Heading(string? Format = null, int Version = 0);
}
