using System.CommandLine;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Input;
using Emptor.Pricing;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor audit</c>.</summary>
internal sealed class AuditCommand : Command
{
    private const int LongestLine = 1 << 20;
    private readonly Terminal _terminal;
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A journal from 'emptor campaign export', or - for standard input.",
    };

    private readonly Option<string> _hash = OptionText.Single(
        "--hash",
        "HASH",
        "A hash from a receipt or a status, which the journal must hold. It shows a journal that was cut short or written anew."
    );

    private readonly Option<bool> _json = OptionText.Json();

    public AuditCommand(Terminal terminal)
        : base("audit", "Check a journal offline: its chain of hashes, its money and, after the close, every draw.")
    {
        _terminal = terminal;
        Add(_file);
        Array.ForEach<Option>([_hash, _json], Add);
        SetAction(Run);
    }

    /// <exception cref="AuditException">The journal fails.</exception>
    public static AuditSummary Check(InputFile file, string? hash = null) =>
        file.ReadOnce(stream =>
        {
            var auditor = new Auditor();
            foreach (var line in TextLines.Of(stream, LongestLine))
            {
                if (auditor.Start is null && !JournalLine.Resembles(line.Span))
                {
                    throw new InputException(
                        $"{file.Name} is not a journal. 'emptor campaign export' saves one as journal.jsonl."
                    );
                }

                auditor.Check(line.Span);
                hash = auditor.Head.Hash.Equals(hash, StringComparison.OrdinalIgnoreCase) ? null : hash;
            }

            return auditor is not { Start: { } start, Totals: { } totals }
                    ? throw new InputException($"{file.Name} is empty, and so is no journal.")
                : hash is not null
                    ? throw new AuditException(
                        auditor.Head.Entry + 1,
                        "The journal ends without the given hash: it was cut short, or written anew."
                    )
                : new AuditSummary(
                    true,
                    start.Campaign,
                    auditor.Head,
                    start.Currency,
                    totals.Budget,
                    totals.Balance.Spent,
                    totals.Unpaid,
                    totals.Balance.Offers,
                    totals.Purchases - totals.Voided,
                    DrawsChecked: totals.Phase == Phase.Closed
                );
        });

    private int Run(ParseResult parsed)
    {
        try
        {
            _terminal.Show(
                parsed.GetValue(_json),
                Check(new InputFile(parsed.GetRequiredValue(_file)), parsed.GetValue(_hash)?.Trim()),
                Write
            );
            return ExitCode.Success;
        }
        catch (AuditException error)
        {
            _terminal.Show(
                parsed.GetValue(_json),
                new
                {
                    Passed = false,
                    error.Entry,
                    Detail = error.Message,
                },
                _ => { }
            );
            _terminal.Fail(error.Message);
            return ExitCode.Failure;
        }
    }

    private void Write(AuditSummary summary)
    {
        var (currency, output) = (Currency.Of(summary.Currency), _terminal.Output);
        output.WriteLine($"The journal of campaign {Wording.Printable(summary.Campaign)} passes.");
        output.WriteLine($"Chain  {Wording.Count(summary.Journal.Entry)} entries, ending in {summary.Journal.Hash}");
        output.WriteLine(
            $"Money  {currency.Show(summary.Spent)} of {currency.Show(summary.Budget)} spent on {Wording.Count(summary.Purchases, "purchase")}, "
                + $"with {currency.Show(summary.Unpaid)} unpaid"
        );
        output.WriteLine(
            summary.DrawsChecked
                ? $"Draws  all {Wording.Count(summary.Offers)} follow from the secret that was fixed at the start"
                : "Draws  not checked: the journal ends before the campaign's close"
        );
    }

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
        bool DrawsChecked
    );
}
