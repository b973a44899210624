using System.CommandLine;
using Emptor.Campaigns;
using Emptor.Campaigns.Settings;
using Emptor.Cli.Display;
using Emptor.Cli.Options;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Server.Operating;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor init</c>.</summary>
internal sealed class InitCommand : Command
{
    private readonly Terminal _terminal;
    private readonly TableArguments _table = new();
    private readonly LabelArguments _label = new();
    private readonly ModelArguments _modelKind = new();
    private readonly Option<string> _budget = Required("--budget", "B", "The most to spend, fees included.");
    private readonly Option<string> _maxPrice = Single("--max-price", "M", "The most to pay one seller. [default: 1]");
    private readonly Option<string> _arrivals = Required(
        "--arrivals",
        "T",
        "The number of sellers expected to ask for an offer."
    );
    private readonly Option<string> _protocol = Single(
        "--protocol",
        "P",
        "direct, commit or broker. [default: direct]"
    );
    private readonly Option<string> _currency = Single("--currency", "CODE", "An ISO 4217 code. [default: USD]");
    private readonly Option<string> _name = Single("--name", "TEXT", "The title that sellers see.");
    private readonly Option<string> _strategy = Single("--strategy", "S", StrategyNames.ForCampaigns);
    private readonly Option<bool> _labelBlind = Flag(
        "--label-blind",
        "Make prices ignore the label, so that forging one earns nothing."
    );
    private readonly Option<string> _priceStep = Single(
        "--price-step",
        "AMOUNT",
        "Prices are multiples of this. [default: the smallest coin]"
    );
    private readonly Option<string> _feeRate = Single(
        "--fee-rate",
        "SHARE",
        "The payment platform's share of each price, such as 0.02."
    );
    private readonly Option<string> _feeFixed = Single("--fee-fixed", "AMOUNT", "Its fixed fee for each payment.");
    private readonly Option<string> _timeout = Single(
        "--offer-timeout-seconds",
        "N",
        "How long an offer stays open. [default: 1800]"
    );

    public InitCommand(Terminal terminal)
        : base("init", "Print a campaign file for records like those of a pilot table.")
    {
        _terminal = terminal;
        _label.AddTo(this);
        this.AddOptions(
            _budget,
            _maxPrice,
            _arrivals,
            _protocol,
            _currency,
            _name,
            _strategy,
            _labelBlind,
            _priceStep,
            _feeRate,
            _feeFixed,
            _timeout,
            Json()
        );
        _modelKind.AddTo(this);
        _table.AddTo(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var table = _table.Read(parsed, _terminal.Notify);
        var pilot = table.ToDataset(_label.Read(parsed, table), _terminal.Notify);
        var settings = new CampaignSettings(ToFile(parsed, table, pilot));
        _terminal.Write(Terminal.ToJson(settings.File));

        _modelKind.Advise(parsed, pilot, _terminal.Notify);
        _terminal.NotifyAll(SettingWarnings.OfMoney(settings));
        _terminal.Note(
            $"Sellers will be asked for {Wording.List(settings.Schema.Encoder.Columns)}. "
                + "Fill in buyer, purpose and consent, which they read first."
        );
    }

    private CampaignFile ToFile(ParseResult parsed, SourceTable table, Dataset pilot)
    {
        var budget = parsed.Amount(_budget) ?? Money.Zero;
        var maxPrice = parsed.Amount(_maxPrice) ?? Money.FromMajor(1);
        int arrivals = parsed.Count(_arrivals, CampaignLimits.Sellers) ?? 0;
        var usual = CampaignFile.FromPilot(pilot, budget, maxPrice, arrivals);
        return usual with
        {
            Name = parsed.GetValue(_name) ?? usual.Name,
            Protocol = parsed.GetValue(_protocol)?.ToLowerInvariant() ?? usual.Protocol,
            Currency = parsed.GetValue(_currency)?.ToUpperInvariant() ?? usual.Currency,
            Strategy = parsed.GetValue(_strategy)?.ToLowerInvariant() ?? usual.Strategy,
            Learner = _modelKind.Learner(parsed) is { } learner ? CampaignJson.Name(learner) : usual.Learner,
            Goal = _modelKind.Goal(parsed) is { } goal ? CampaignJson.Name(goal) : null,
            Reading = StoredReading.Of(_table.Options(parsed), table),
            LabelBlind = parsed.GetValue(_labelBlind),
            PriceStep = parsed.Amount(_priceStep),
            Fee = new()
            {
                Rate = parsed.Amount(_feeRate, mayBeZero: true)?.Major ?? 0,
                Fixed = parsed.Amount(_feeFixed, mayBeZero: true) ?? Money.Zero,
            },
            OfferTimeoutSeconds = parsed.Count(_timeout, CampaignLimits.LongestTimeoutSeconds)
                ?? usual.OfferTimeoutSeconds,
        };
    }
}
