using Emptor.Campaigns.Kinds.Records;
using Emptor.Server.Kinds.Records;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor receipt</c>.</summary>
internal sealed class ReceiptCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _link = new("LINK") { Description = "Your invite's link." };
    private readonly Option<bool> _copy = OptionText.Flag("--copy", "Print the record that you sold, as CSV.");
    private readonly Option<bool> _erase = OptionText.Flag("--erase", "Erase it for good. You keep the pay.");
    private readonly Option<bool> _json = OptionText.Json();

    public ReceiptCommand(Terminal terminal)
        : base("receipt", "As a seller: see whether you have been paid, or get or erase the record that you sold.")
    {
        _terminal = terminal;
        Add(_link);
        this.AddOptions(_copy, _erase, _json);
        SetAction(RunAsync);
    }

    private static string Describe(PaymentDocument payment) =>
        payment switch
        {
            { SentAt: { } time } => $"was handed over for payment on {time:yyyy-MM-dd}",
            { State: PaymentState.Bounced } => "came back, and is paid again",
            { State: PaymentState.Batched } => "is being prepared for payment",
            _ => "is not paid yet",
        };

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var api = SellerLink.Connect(parsed.GetRequiredValue(_link), cancellation);
        bool asJson = parsed.GetValue(_json);
        switch (parsed.GetValue(_copy), parsed.GetValue(_erase))
        {
            case (true, true):
                throw new InputException("Give either --copy or --erase.");
            case (true, _):
                var sold = await api.GetAsync<OwnRecord>("/v1/invite/record");
                _terminal.Show(asJson, sold, _ => sold.WriteCsv(_terminal.Output));
                break;
            case (_, true):
                _terminal.Show(asJson, await api.DeleteAsync<SellerInvite>("/v1/invite/record"), Write);
                break;
            default:
                _terminal.Show(asJson, await api.GetAsync<SellerInvite>("/v1/invite"), Write);
                break;
        }
    }

    private void Write(SellerInvite invite)
    {
        var output = _terminal.Output;
        var currency = Currency.Of(invite.Campaign.Currency);
        string record = invite.PurchaseState switch
        {
            PurchaseState.Held => $"sold as purchase {invite.Receipt?.Purchase}",
            PurchaseState.Erased => "sold, and erased since",
            PurchaseState.Voided => "erased, and the sale cancelled",
            _ => "not sold",
        };
        output.WriteLine($"Study    {Phrase.Printable(invite.Campaign.Name)}");
        output.WriteLine($"Record   {record}");
        foreach (var payment in invite.Payments ?? [])
        {
            output.WriteLine($"Payment  {currency.Show(payment.Amount)} {Describe(payment)}");
        }

        if (invite.Campaign.Contact is { } contact)
        {
            output.WriteLine($"Contact  {Phrase.Printable(contact)}");
        }
    }
}
