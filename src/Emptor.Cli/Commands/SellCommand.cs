using Emptor.Campaigns.Kinds.Records;
using Emptor.Files.Tables;
using Emptor.Server.Kinds.Records;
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
        "Under commit and sealed: the salt of an offer that is already open."
    );
    private readonly Option<string[]> _answer = new("--answer")
    {
        HelpName = "TEXT",
        Description =
            "The answer to an attention question. Give it once for each that the campaign has, in their order.",
        Arity = ArgumentArity.OneOrMore,
    };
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
        this.AddOptions(_cost, _row, _quote, _salt, _answer, _trustBroker, _json);
        _table.AddTo(this, typesAreFixed: true);
        SetAction(RunAsync);
    }

    /// <param name="noSale">What to say if it is for no sale.</param>
    private static string Describe(Receipt receipt, Currency currency, string noSale)
    {
        string sale = $"Sold for {currency.Show(receipt.Price ?? Money.Zero)}, as purchase {receipt.Purchase}.";
        string basePay = receipt.BasePay is { } amount ? $" You get the base pay of {currency.Show(amount)}." : "";
        return (receipt.Sold ? sale : noSale) + basePay;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var api = SellerLink.Connect(parsed.GetRequiredValue(_link), cancellation);
        var cost = parsed.Amount(_cost, mayBeZero: true) ?? Money.Zero;
        var invite = await api.GetAsync<SellerInvite>("/v1/invite");
        var currency = Currency.Of(invite.Campaign.Currency);
        if (invite.IsPreview is true)
        {
            _terminal.Note("This is a preview with play money. Nobody is paid.");
        }

        if (invite.Receipt is { } earlier)
        {
            ShowEarlierSale(parsed, earlier, currency);
            return;
        }

        var campaign = invite.Campaign;
        var schema = new SchemaConverter("The campaign is damaged").Read(campaign.Label, campaign.Features);
        var record = ReadRecord(parsed, schema);
        new AllowedRanges(campaign.Label, campaign.Features).Require(schema.Encoder.Cells(record));
        var seller = new SellerClient(api, campaign.Protocol, schema, record, cost)
        {
            AttentionAnswers = ReadAttentionAnswers(parsed, campaign.Attention ?? []),
            WordingRead = campaign.Wording,
        };
        if (parsed.GetValue(_salt) is { } salt)
        {
            seller = seller with { Salt = Commitment.ReadSalt(salt) };
        }

        if (!string.IsNullOrWhiteSpace(campaign.Consent))
        {
            _terminal.Note($"By selling you agree to this: {campaign.Consent.ReplaceLineEndings(" ")}");
        }

        if (cost > campaign.MaxPrice)
        {
            WarnOfHighCost(campaign.MaxPrice, currency);
        }

        if (seller.Protocol == Protocol.Broker)
        {
            await BidAsync(parsed, seller, currency);
        }
        else
        {
            RemindOfSalt(parsed, seller, invite.State);
            await QuoteAndAnswerAsync(parsed, seller, currency);
        }
    }

    /// <summary>A program that names such a cost means it, so only a person is asked.</summary>
    private void WarnOfHighCost(Money maxPrice, Currency currency)
    {
        _terminal.Note(
            $"Your cost is above the max price of {currency.Show(maxPrice)}, so your offer will end without a sale."
        );
        if (_terminal.Confirm("Go on?") == false)
        {
            throw new InputException("Nothing was sent, and the invite is still good.");
        }
    }

    private void ShowEarlierSale(ParseResult parsed, Receipt receipt, Currency currency)
    {
        _terminal.Note("This invite was used before, so nothing was sent now.");
        const string Cancelled = "The buyer cancelled this sale. The record was erased, and will not be paid for.";
        var shown = receipt.Sold ? receipt : receipt with { Purchase = null };
        Show(parsed, shown, Describe(receipt, currency, Cancelled));
    }

    private async Task BidAsync(ParseResult parsed, SellerClient seller, Currency currency)
    {
        if (!parsed.GetValue(_trustBroker) || parsed.GetValue(_quote))
        {
            throw new InputException(
                "This campaign shows no price. "
                    + "Its broker takes your record and cost as a binding bid, and keeps them only if it buys. "
                    + "To send them, give --trust-broker without --quote."
            );
        }

        const string NoSale = "No sale: the price was below your cost. The broker keeps nothing of the bid.";
        var receipt = await seller.BidAsync();
        Show(parsed, receipt, Describe(receipt, currency, NoSale));
    }

    private async Task QuoteAndAnswerAsync(ParseResult parsed, SellerClient seller, Currency currency)
    {
        var price = await seller.QuoteAsync();
        if (parsed.GetValue(_quote))
        {
            var quote = new { Price = price ?? Money.Zero, Currency = currency.Code };
            string sentence = price is { } offered
                ? $"The price is {currency.Show(offered)}. The offer is still open."
                : "There is no offer for this record. Run this without --quote to answer.";
            Show(parsed, quote, sentence);
            return;
        }

        string reason = price is { } tooLow
            ? $"the price of {currency.Show(tooLow)} is below your cost"
            : "there is no offer for this record";
        string declined = $"Declined: {reason}. Neither the record nor the cost was sent.";
        var receipt = await seller.AnswerAsync(price);
        Show(parsed, receipt, Describe(receipt, currency, declined));
    }

    /// <summary>An offer under a commitment can be taken up again only with the salt that it was made with.</summary>
    private void RemindOfSalt(ParseResult parsed, SellerClient seller, OfferState state)
    {
        string same = seller.Protocol == Protocol.Sealed ? "the same record and cost" : "the same cost";
        if (!Commitment.IsNeededUnder(seller.Protocol) || parsed.GetValue(_salt) is not null)
        {
            return;
        }

        if (state == OfferState.Open)
        {
            throw new InputException(
                "This invite's offer is open under a commitment. "
                    + $"Give {same} as then, and the --salt that was shown."
            );
        }

        if (state == OfferState.Invited)
        {
            _terminal.Note($"To come back to this offer, give {same} and --salt {seller.Salt}");
        }
    }

    private Dictionary<string, string?> ReadAttentionAnswers(ParseResult parsed, AttentionQuestion[] questions)
    {
        string[] answers = parsed.GetValue(_answer) ?? [];
        if (answers.Length > questions.Length)
        {
            throw new InputException($"The campaign has {Phrase.Count(questions.Length, "question")} for --answer.");
        }

        foreach (var (index, question) in questions.Index())
        {
            string? answer = answers.ElementAtOrDefault(index);
            if (!question.Choices.Any(choice => CategoryColumn.Comparer.Equals(choice.Trim(), answer?.Trim())))
            {
                string choices = string.Join(", ", question.Choices.Select(choice => Phrase.Quote(choice)));
                throw new InputException(
                    $"Question {index + 1} of {questions.Length} needs an --answer, which is one of {choices}: "
                        + Phrase.Printable(question.Question)
                );
            }
        }

        return questions.Zip(answers).ToDictionary(pair => pair.First.Field, string? (pair) => pair.Second);
    }

    private Dictionary<string, string?> ReadRecord(ParseResult parsed, Schema schema)
    {
        var table = _table.Read(parsed, _terminal.Notify);
        int? row = parsed.Count(_row, table.RowCount);
        if (row is null && table.RowCount != 1)
        {
            throw new InputException($"The table has {Phrase.Count(table.RowCount)} rows. Say which is yours.", "row");
        }

        return table.ToRecord(schema, (row ?? 1) - 1);
    }

    private void Show<T>(ParseResult parsed, T document, string sentence) =>
        _terminal.Show(parsed.GetValue(_json), document, sentence);
}
