using Emptor.Cli.Auditing;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor audit</c>.</summary>
internal sealed class AuditCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _file = new("FILE")
    {
        Description = "A journal from 'emptor campaign export', or - for standard input.",
    };

    private readonly Option<string> _hash = OptionText.Single(
        "--hash",
        "HASH",
        "A hash from a receipt or a status, which the journal must hold. "
            + "It shows a journal that was cut short or written anew."
    );

    private readonly Option<string> _seals = OptionText.Single(
        "--seals",
        "FILE",
        "Under sealed: the export's seals.jsonl, to check that each record is the one that was sealed before its offer."
    );

    private readonly Option<bool> _json = OptionText.Json();

    public AuditCommand(Terminal terminal)
        : base("audit", "Check a journal offline: its hashes, its money and, after the close, its random prices.")
    {
        _terminal = terminal;
        Add(_file);
        this.AddOptions(_hash, _seals, _json);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        bool asJson = parsed.GetValue(_json);
        try
        {
            var file = new InputFile(parsed.GetRequiredValue(_file));
            var seals = parsed.GetValue(_seals) is { } path ? new InputFile(path) : null;
            var summary = JournalAudit.Check(file, parsed.GetValue(_hash)?.Trim(), seals);
            _terminal.Show(asJson, summary, Write);
            return ExitCode.Success;
        }
        catch (AuditException error)
        {
            if (asJson)
            {
                _terminal.Write(Terminal.ToJson(new Failure(Passed: false, error.Entry, error.Message)));
            }

            _terminal.Fail(error.Message);
            return ExitCode.Failure;
        }
    }

    private void Write(AuditSummary summary)
    {
        var currency = Currency.Of(summary.Currency);
        string spent = $"{currency.Show(summary.Spent)} of {currency.Show(summary.Budget)}";
        string purchases = Phrase.Count(summary.Purchases, summary.Labels is true ? "answer" : "purchase");
        string draws = summary switch
        {
            { DrawsChecked: true } =>
                $"all {Phrase.Count(summary.Offers)} random prices follow from the secret that was fixed at the start",
            { Renumbered: true } =>
                "not checked: this is a buyer's renumbered copy, and only the operator's has the secret",
            _ => "not checked: the journal ends before the campaign's close",
        };

        var output = _terminal.Output;
        output.WriteLine($"The journal of campaign {Phrase.Printable(summary.Campaign)} passes.");
        output.WriteLine($"Chain  {Phrase.Count(summary.Journal.Entry)} entries, ending in {summary.Journal.Hash}");
        output.WriteLine($"Money  {spent} spent on {purchases}, with {currency.Show(summary.Unpaid)} unpaid");
        if (summary.Spent != summary.Prices)
        {
            var bill = new Bill(summary.BasePay, summary.Prices, summary.Fees, summary.Compensation);
            output.WriteLine($"Bill   {currency.Show(summary.Spent)}, {NumberText.Parts(currency, bill)}");
        }

        output.WriteLine(
            summary.Labels is true
                ? "Items  each answer is paid once, at its tier's price, and nobody got an item twice"
                : $"Draws  {draws}"
        );
        if (summary.Sealed is true)
        {
            string records = summary.SealsChecked is { } count
                ? $"every offer has one, and every record held matches its own ({Phrase.Count(count)})"
                : "every offer has one, but the records are checked only with --seals";
            output.WriteLine($"Seals  {records}");
        }
    }

    private sealed record Failure(bool Passed, long Entry, string Detail);
}
