using System.Text.Json;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Cli.Auditing;

/// <summary>Puts a journal file through the <see cref="Auditor"/>.</summary>
internal static class JournalAudit
{
    private const int LongestLine = 1 << 20;

    /// <summary>A request is at most 1 MB, and escaping can make its record six times as long.</summary>
    private const int LongestSeal = 8 << 20;

    /// <param name="file">The journal.</param>
    /// <param name="hash">A hash that one of its entries must have, or null.</param>
    /// <param name="seals">The records of a sealed campaign with what opens their seals, or null.</param>
    /// <exception cref="AuditException">The journal fails.</exception>
    public static AuditSummary Check(InputFile file, string? hash = null, InputFile? seals = null) =>
        file.ReadOnce(stream => Check(stream, file.Name, hash, seals));

    private static AuditSummary Check(Stream stream, string name, string? hash, InputFile? seals)
    {
        var auditor = CampaignKinds.All.NewAuditor();
        bool lacksHash = hash is not null;
        foreach (var line in TextLines.Of(stream, LongestLine))
        {
            if (auditor.Audit is null && !JournalLine.Resembles(line.Span))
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

        if (auditor.Audit is not { Start: var start, Ledger: { Totals: var totals, Account.Bill: var bill } })
        {
            throw new InputException($"{name} is empty, and so is no journal.");
        }

        if (lacksHash)
        {
            string cause = start.Has(RenumberedJournal.Mark)
                ? "it is a buyer's renumbered copy, which has only the hashes of that buyer's statuses"
                : "it was cut short, or written anew";
            throw new AuditException(auditor.Head.Entry + 1, $"The journal ends without the given hash: {cause}.");
        }

        var sealAudit = start.Has(SealAudit.Mark) ? (auditor.Audit as RecordAudit)?.Seals : null;
        if (seals is not null && sealAudit is null)
        {
            throw new InputException($"{name} is the journal of a campaign that is not sealed, so it has no seals.");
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
            Purchases: totals.Bought(),
            DrawsChecked: totals.Phase == Phase.Closed,
            bill.BasePay,
            bill.Prices,
            bill.Fees,
            bill.Compensation,
            Renumbered: start.Has(RenumberedJournal.Mark) ? true : null,
            Sealed: sealAudit is null ? null : true,
            SealsChecked: sealAudit is null ? null : seals?.ReadOnce(lines => CheckSeals(lines, seals.Name, sealAudit)),
            Labels: auditor.Audit is LabelAudit ? true : null
        );
    }

    /// <returns>The number of records that match their seals.</returns>
    private static int CheckSeals(Stream stream, string name, SealAudit audit)
    {
        foreach (var (index, line) in TextLines.Of(stream, LongestSeal).Index())
        {
            try
            {
                audit.Check(CampaignJson.Read<OpenedSeal>(line.Span));
            }
            catch (JsonException)
            {
                throw new InputException(
                    $"Line {index + 1} of {name} is no seal. 'emptor campaign export' saves them as seals.jsonl."
                );
            }
        }

        audit.RequireAllChecked();
        return audit.Checked;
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
    Money Compensation,
    bool? Renumbered = null,
    bool? Sealed = null,
    int? SealsChecked = null,
    bool? Labels = null
);
