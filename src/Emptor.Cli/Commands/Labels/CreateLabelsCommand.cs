using Emptor.Campaigns.Kinds.Labels;
using Emptor.Cli.Commands.Campaign;
using Emptor.Files.Labels;
using Emptor.Files.Reading;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands.Labels;

/// <summary><c>emptor labels create</c>.</summary>
internal sealed class CreateLabelsCommand : ServerCommand
{
    /// <summary>A table with more columns than this is for a model, and nobody would read it.</summary>
    private const int MostShownUnasked = 30;

    private readonly UploadArguments _upload = new();
    private readonly Option<string[]> _classes = Several("--classes", "V", "The labels to choose from.");
    private readonly Option<string> _budget = OptionText.Required("--budget", "B", "The most to spend, with fees.");
    private readonly Option<string> _price = OptionText.Required("--price", "P", "The pay for each answer.");
    private readonly Option<string> _share = Single(
        "--share",
        "CLASS",
        "Spend on this class's share of the pool, and not on the labels: random items get one answer each."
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
            _question,
            _instructions,
            _name,
            _buyer,
            _currency,
            _feeRate,
            _feeFixed
        );
        this.AddOptions(_share, _show, _ignore, _confidence, _checkShare, _timeout, _sharedLink);
        _upload.AddTo(this, typesAreFixed: false);
    }

    protected override async Task RunAsync(ParseResult parsed, ApiClient api)
    {
        var table = _upload.Table.Read(parsed, Terminal.Notify);
        var items = _upload.ItemsOf(parsed, table, parsed.List(_ignore), Terminal.Notify);
        var settings = Check(ReadFile(parsed, items));
        var upload = _upload.Prepare(parsed, items, settings);

        var created = await api.PostAsync<CampaignStatus>("/v1/campaigns", settings.File);
        var campaign = new CampaignClient(api, created.Id);
        try
        {
            await upload.SendAsync(campaign, Terminal);
        }
        catch
        {
            Terminal.Note(
                $"The campaign {created.Id} lacks some items. 'emptor labels add {created.Id} …' sends the rest."
            );
            throw;
        }

        Show(parsed, await campaign.StatusAsync(), created.Id);
        string[] seen =
        [
            .. items.ImageColumn is null ? [] : (string[])["an image"],
            .. settings.Pool.Show.Select(Phrase.Quote),
        ];
        Terminal.Note($"Workers will see {string.Join(", ", seen)}. 'emptor campaign invite' makes their links.");
        if (settings.ShareClass is not null)
        {
            Terminal.Note("The share takes each answer as true, so invite only workers whom you trust.");
        }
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
            throw new InputException(error.Message, field);
        }
    }

    private LabelCampaignFile ReadFile(ParseResult parsed, ItemFile items)
    {
        string[] classes = parsed.List(_classes) is [_, ..] given ? [.. given] : items.GoldClasses;
        var pool = items.ToPool(classes, Terminal.Notify);
        var usual = LabelCampaignFile.ForPool(
            pool,
            parsed.Amount(_budget) ?? Money.Zero,
            parsed.Amount(_price) ?? Money.Zero,
            parsed.GetValue(_question)
        );
        var entry = new PoolEntry
        {
            Show = ShownColumns(parsed, items),
            Share = parsed.GetValue(_share),
            ImageColumn = items.ImageColumn is { } images ? items.Content[images].Name : null,
        };
        return usual with
        {
            Name = parsed.GetValue(_name) ?? usual.Name,
            Buyer = parsed.GetValue(_buyer) ?? "",
            Purpose = parsed.GetValue(_instructions) ?? "",
            Currency = parsed.GetValue(_currency) ?? usual.Currency,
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
            },
        };
    }

    private string[] ShownColumns(ParseResult parsed, ItemFile items)
    {
        if (parsed.List(_show) is [_, ..] given)
        {
            return [.. given.Select(name => items.Table.Find(name, "Show").Name).Distinct()];
        }

        string[] all =
        [
            .. items.Content.Where((_, column) => column != items.ImageColumn).Select(column => column.Name),
        ];
        return all.Length <= MostShownUnasked
            ? all
            : throw new InputException(
                $"The items have {Phrase.Count(all.Length)} columns. Say which workers should see.",
                "Show"
            );
    }
}
