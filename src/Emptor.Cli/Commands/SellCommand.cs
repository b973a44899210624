using System.CommandLine;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Cli.Client;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Tables;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Server.Sellers;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor sell</c>.</summary>
internal sealed class SellCommand : Command
{
    private readonly Terminal _terminal;
    private readonly Argument<string> _link = new("LINK") { Description = "Your invite's link." };
    private readonly TableArguments _table = new(
        "RECORD",
        "A table with your record. Columns that the campaign does not use are never sent."
    );
    private readonly Option<string> _cost = Required("--cost", "AMOUNT", "The least that you would take for it.");
    private readonly Option<string> _row = Single(
        "--row",
        "N",
        "Which row is yours, from 1, if the table has several."
    );
    private readonly Option<bool> _quote = Flag("--quote", "Show the price, and leave the offer open.");
    private readonly Option<string> _salt = Single(
        "--salt",
        "TEXT",
        "Under commit: the salt of an offer that is already open."
    );
    private readonly Option<bool> _trustBroker = Flag(
        "--trust-broker",
        "Under broker: send the record and the cost as a binding bid."
    );
    private readonly Option<bool> _json = Json();

    public SellCommand(Terminal terminal)
        : base("sell", "Sell a record. It is priced on this machine, and sent only if the price covers your cost.")
    {
        _terminal = terminal;
        Add(_link);
        Array.ForEach<Option>([_cost, _row, _quote, _salt, _trustBroker, _json], Add);
        _table.AddTo(this, typesAreFixed: true);
        SetAction(RunAsync);
    }

    private static ApiClient Connect(string link, CancellationToken cancellation) =>
        Uri.TryCreate(link.Trim(), UriKind.Absolute, out var url)
        && url is { Scheme: "http" or "https", Segments: ["/", "sell/", var token] }
            ? new ApiClient(new Uri(url, "/"), token.TrimEnd('/'), cancellation)
            {
                UnknownKey = "This link is not known. Check that you have all of it.",
            }
            : throw new InputException(
                "LINK must be the whole link of your invite, such as https://example.org/sell/seller_…."
            );

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (api, cost) = (
            Connect(parsed.GetRequiredValue(_link), cancellation),
            parsed.Amount(_cost, mayBeZero: true) ?? default
        );
        var invite = await api.GetAsync<InviteDocument>("/v1/invite");
        var (campaign, currency) = (invite.Campaign, Currency.Of(invite.Campaign.Currency));
        if (invite.Receipt is { } earlier)
        {
            _terminal.Notify(new Notice("This invite was used before, so nothing was sent now."));
            bool stands = invite.PurchaseState != PurchaseState.Voided;
            Show(
                stands ? earlier : Receipt.NoSale,
                stands
                    ? Sold(earlier)
                    : "The buyer cancelled this sale. The record was erased, and will not be paid for."
            );
            return;
        }

        var seller = new SellerClient(api, campaign.Protocol, ReadRecord(parsed, campaign), cost);
        seller = parsed.GetValue(_salt) is { } salt ? seller with { Salt = Commitment.ReadSalt(salt) } : seller;
        Money? price =
            campaign.Protocol == Protocol.Broker ? CheckMayBid(parsed) : await QuoteAsync(parsed, seller, invite.State);
        if (price is { } quoted && parsed.GetValue(_quote))
        {
            Show(
                new { Price = quoted, campaign.Currency },
                $"The price is {currency.Show(quoted)}. The offer is still open."
            );
            return;
        }

        var receipt = await (price is { } known ? seller.AnswerAsync(known) : seller.BidAsync());
        Show(
            receipt,
            receipt.Sold ? Sold(receipt)
                : price is { } low
                    ? $"Declined: the price of {currency.Show(low)} is below your cost. Neither the record nor the cost was sent."
                : "No sale: the price was below your cost. The broker keeps nothing of the bid."
        );

        string Sold(Receipt sale) => $"Sold for {currency.Show(sale.Price ?? default)}, as purchase {sale.Purchase}.";

        void Show<T>(T document, string words) =>
            _terminal.Show(parsed.GetValue(_json), document, _ => _terminal.Output.WriteLine(words));
    }

    private Money? CheckMayBid(ParseResult parsed) =>
        parsed.GetValue(_trustBroker) && !parsed.GetValue(_quote)
            ? null
            : throw new InputException(
                "This campaign shows no price. Its broker takes your record and cost as a binding bid, and keeps them only if it buys. "
                    + "To send them, give --trust-broker without --quote."
            );

    private Task<Money> QuoteAsync(ParseResult parsed, SellerClient seller, OfferState state)
    {
        if (
            seller.Protocol == Protocol.Commit
            && parsed.GetValue(_salt) is null
            && state is OfferState.Invited or OfferState.Open
        )
        {
            _terminal.Notify(
                state == OfferState.Invited
                    ? new Notice($"To come back to this offer, give the same cost and --salt {seller.Salt}")
                    : throw new InputException(
                        "This invite's offer is open under a commitment. Give the same cost as then, and the --salt that was shown."
                    )
            );
        }

        return seller.QuoteAsync();
    }

    private Dictionary<string, string?> ReadRecord(ParseResult parsed, PublicCampaign campaign)
    {
        var schema = new SchemaConverter("The campaign is damaged").Read(campaign.Label, campaign.Features);
        var table = _table.Read(parsed, _terminal.Notify);
        int row = parsed.Count(_row, table.RowCount)
            ?? (
                table.RowCount == 1
                    ? 1
                    : throw new InputException(
                        $"The table has {Wording.Count(table.RowCount)} rows. Say which is yours.",
                        "row"
                    )
            );
        return table.ToRecord(schema, row - 1);
    }
}
