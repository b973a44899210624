using Emptor.Campaigns.Journal;
using Emptor.Files.Input;
using Emptor.Pricing;

namespace Emptor.Cli.Auditing;

/// <summary>Puts a journal file through the <see cref="Auditor"/>.</summary>
internal static class JournalAudit
{
    private const int LongestLine = 1 << 20;

    /// <param name="file">The journal.</param>
    /// <param name="hash">A hash that one of its entries must have, or null.</param>
    /// <exception cref="AuditException">The journal fails.</exception>
    public static AuditSummary Check(InputFile file, string? hash = null) =>
        file.ReadOnce(stream => Check(stream, file.Name, hash));

    private static AuditSummary Check(Stream stream, string name, string? hash)
    {
        var auditor = new Auditor();
        bool lacksHash = hash is not null;
        foreach (var line in TextLines.Of(stream, LongestLine))
        {
            if (auditor.Start is null && !JournalLine.Resembles(line.Span))
            {
                throw new InputException(
                    $"{name} is not a journal. 'emptor campaign export' saves one as journal.jsonl."
                );
            }

            auditor.Check(line.Span);
            if (auditor.Head.Hash.Equals(hash, StringComparison.OrdinalIgnoreCase))
            {
                lacksHash = false;
            }
        }

        if (auditor is not { Start: { } start, Totals: { } totals })
        {
            throw new InputException($"{name} is empty, and so is no journal.");
        }

        if (lacksHash)
        {
            string cause = start.Renumbered is true
                ? "it is a buyer's renumbered copy, which has only the hashes of that buyer's statuses"
                : "it was cut short, or written anew";
            throw new AuditException(auditor.Head.Entry + 1, $"The journal ends without the given hash: {cause}.");
        }

        return new AuditSummary(
            Passed: true,
            start.Campaign,
            auditor.Head,
            start.Currency,
            totals.Budget,
            totals.Balance.Spent,
            totals.Unpaid,
            totals.Balance.Offers,
            Purchases: totals.Purchases - totals.Voided,
            DrawsChecked: totals.Phase == Phase.Closed,
            auditor.Bill.BasePay,
            auditor.Bill.Prices,
            auditor.Bill.Fees,
            start.Renumbered
        );
    }
}

/// <summary>What a journal that passed its audit records.</summary>
internal sealed record AuditSummary(
    bool Passed,
    string Campaign,
    JournalHead Journal,
    string Currency,
    Money Budget,
    Money Spent,
    Money Unpaid,
    int Offers,
    int Purchases,
    bool DrawsChecked,
    Money BasePay,
    Money Prices,
    Money Fees,
    bool? Renumbered = null
);
