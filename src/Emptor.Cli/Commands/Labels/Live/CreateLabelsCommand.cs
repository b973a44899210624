using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Commands.Campaign;
using Emptor.Files.Labels;
using Emptor.Files.Reading;
using Emptor.Server.Kinds.Labels;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels create</c>.</summary>
internal sealed class CreateLabelsCommand : ServerCommand
{
    private readonly UploadArguments _upload = new();
    private readonly Option<string[]> _classes = Several("--classes", "V", "The labels to choose from.");
    private readonly Option<string> _budget = OptionText.Required("--budget", "B", "The most to spend, with fees.");
    private readonly Option<string> _price = OptionText.Required("--price", "P", "The pay for each answer.");
    private readonly Option<string[]> _tiers = Several(
        "--tier",
        "NAME:PRICE[:trusted][:machine]",
        "More kinds of worker. A trusted tier's answers are true. A machine is in no payout, "
            + "and may cost less than a cent."
    );
    private readonly Option<string> _spotChecks = Single(
        "--spot-checks",
        "N",
        "The random items that a trusted tier gets in the end, or 0. [default: 100, "
            + "or what a quarter of the budget covers]"
    );
    private readonly Option<bool> _draft = Flag(
        "--draft",
        "Keep it as a draft, to edit and preview before its launch."
    );
    private readonly Option<string> _share = Single(
        "--share",
        "CLASS",
        "Spend on this class's share of the pool, and not on the labels: trusted workers get random items."
    );
    private readonly Option<string> _question = Single("--question", "TEXT", "What workers are asked of each item.");
    private readonly Option<string> _instructions = Single(
        "--instructions",
        "TEXT",
        "What they read before they start."
    );
    private readonly Option<string> _name = Single("--name", "TEXT", "The title that they see.");
    private readonly Option<string> _buyer = Single("--buyer", "TEXT", "Who is paying.");
    private readonly Option<string> _currency = Single("--currency", "CODE", "An ISO 4217 code. [default: USD]");
    private readonly Option<string> _feeRate = Single("--fee-rate", "SHARE", "The platform's share of each payment.");
    private readonly Option<string> _feeFixed = Single("--fee-fixed", "AMOUNT", "Its fixed fee for each payment.");
    private readonly Option<string[]> _show = Several("--show", "COL", "The columns that workers see. [default: all]");
    private readonly Option<string[]> _ignore = Several(
        "--ignore",
        "COL",
        "Columns that are neither shown nor features."
    );
    private readonly Option<string> _confidence = Single(
        "--confidence",
        "P",
        "An item is settled once its label is so likely. [default: 0.95]"
    );
    private readonly Option<string> _checkShare = Single(
        "--check-share",
        "SHARE",
        "The share of a worker's items that check them. [default: 0.05]"
    );
    private readonly Option<string> _timeout = Single(
        "--offer-timeout-seconds",
        "N",
        $"How long a worker may hold an item. [default: {PoolEntry.UsualTimeoutSeconds}]"
    );
    private readonly Option<string> _sharedLink = Single(
        "--shared-link",
        "PARAMETER",
        "Let anyone join by one link, with their id in this parameter, such as PROLIFIC_PID."
    );

    public CreateLabelsCommand(Terminal terminal)
        : base(terminal, "create", "Create a campaign that buys labels for some items, and print its id.")
    {
        this.AddOptions(
            _classes,
            _budget,
            _price,
            _tiers,
            _question,
            _instructions,
            _name,
            _buyer,
            _currency,
            _feeRate,
            _feeFixed
        );
        this.AddOptions(_share, _show, _ignore, _confidence, _checkShare, _spotChecks, _timeout, _sharedLink, _draft);
        _upload.AddTo(this, typesAreFixed: false);
    }

    protected override async Task RunAsync(ParseResult parsed, ApiClient api)
    {
        var table = _upload.Table.Read(parsed, Terminal.Notify);
        var items = _upload.ItemsOf(parsed, table, parsed.List(_ignore), Terminal.Notify);
        var settings = Check(ReadFile(parsed, items));
        var upload = _upload.Prepare(parsed, items, settings);

        var draft = parsed.GetValue(_draft)
            ? await api.PostAsync<DraftSummary>("/v1/campaigns/drafts", settings.File)
            : null;
        string id = draft?.Id ?? (await api.PostAsync<CampaignStatus>("/v1/campaigns", settings.File)).Id;
        var campaign = new CampaignClient(api, id);
        try
        {
            await _upload.SendAsync(parsed, upload, campaign, Terminal);
        }
        catch
        {
            Terminal.Note($"The campaign {id} lacks some items. 'emptor labels add {id} …' sends the rest.");
            throw;
        }

        Show<object>(parsed, draft ?? (object)await campaign.StatusAsync(), id);
        string[] seen =
        [
            .. items.ImageColumn is null ? [] : (string[])["an image"],
            .. settings.Pool.Show.Select(Phrase.Quote),
        ];
        string next = draft is null
            ? "'emptor campaign invite' makes their links."
            : "'emptor campaign preview' shows that.";
        Terminal.Note($"Workers will see {string.Join(", ", seen)}. {next}");
        Terminal.NotifyAll(PoolWarnings.Of(settings, table.RowCount));
    }

    /// <summary>A refusal names the option, which lacks the file's prefix for the pool.</summary>
    private static LabelSettings Check(LabelCampaignFile file)
    {
        try
        {
            return file.Check();
        }
        catch (InputException error) when (error.Setting?.Split('.') is ["pool", var field])
        {
            throw new InputException(error.Message, field == "tiers" ? "tier" : field);
        }
    }

    private LabelCampaignFile ReadFile(ParseResult parsed, ItemFile items)
    {
        var usual = PoolTable.FileFor(
            items,
            [.. parsed.List(_classes)],
            parsed.List(_show),
            parsed.GetValue(_question),
            Terminal.Notify
        );
        var entry = usual.Pool;
        string currency = parsed.GetValue(_currency) ?? usual.Currency;
        TierEntry[] tiers = [.. parsed.List(_tiers).Select(text => ReadTier(text, Currency.Of(currency)))];
        return usual with
        {
            Budget = parsed.Amount(_budget) ?? Money.Zero,
            Price = parsed.Amount(_price) ?? Money.Zero,
            Name = parsed.GetValue(_name) ?? usual.Name,
            Buyer = parsed.GetValue(_buyer) ?? "",
            Purpose = parsed.GetValue(_instructions) ?? "",
            Currency = currency,
            Fee = new FeeEntry
            {
                Rate = parsed.Amount(_feeRate, mayBeZero: true)?.Major ?? 0,
                Fixed = parsed.Amount(_feeFixed, mayBeZero: true) ?? Money.Zero,
            },
            OfferTimeoutSeconds = parsed.Count(_timeout, CampaignLimits.LongestTimeoutSeconds)
                ?? usual.OfferTimeoutSeconds,
            SharedLink = parsed.GetValue(_sharedLink) is { } parameter
                ? new SharedLinkEntry(parameter, InvitedOnly: false)
                : null,
            Reading = StoredReading.Of(_upload.Table.Options(parsed), items.Table),
            Pool = entry with
            {
                Confidence = parsed.Number(_confidence) ?? entry.Confidence,
                CheckShare = parsed.Number(_checkShare) ?? entry.CheckShare,
                Share = parsed.GetValue(_share),
                Tiers = tiers is [] ? null : tiers,
                SpotChecks = parsed.CountOrZero(_spotChecks, Limits.SpotChecks),
            },
        };
    }

    /// <summary>Nobody can be paid less than the smallest coin, so such a price is a machine's.</summary>
    private TierEntry ReadTier(string text, Currency currency)
    {
        if (
            text.Split(':', StringSplitOptions.TrimEntries) is not [var name, var amount, .. var marks]
            || marks.Except(["trusted", "machine"], StringComparer.OrdinalIgnoreCase).Any()
        )
        {
            throw Invalid(_tiers, text, "a name, a price and perhaps 'trusted' or 'machine', as in expert:1:trusted");
        }

        var price = Amount(amount, _tiers, mayBeZero: true);
        return new TierEntry(name, price, Has("trusted"), Machine: Has("machine") || price < currency.Unit);

        bool Has(string mark) => marks.Contains(mark, StringComparer.OrdinalIgnoreCase);
    }
}
