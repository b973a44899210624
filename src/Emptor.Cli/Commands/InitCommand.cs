using Emptor.Campaigns.Kinds.Records;
using Emptor.Cli.Simulating;
using Emptor.Estimates;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Learning;
using Emptor.Server.Kinds.Records;
using static Emptor.Cli.Options.OptionText;

namespace Emptor.Cli.Commands;

/// <summary><c>emptor init</c>.</summary>
internal sealed class InitCommand : Command
{
    private readonly Terminal _terminal;
    private readonly TableArguments _table = new();
    private readonly LabelArguments _label = new();
    private readonly QuantityArguments _quantity = new(
        "For a number: stop buying once its margin of error is this small, such as 0.03."
    );
    private readonly ModelArguments _modelKind = new();
    private readonly EncoderArgument _encoder = new();
    private readonly BillArguments _bill = new(usualStep: "the smallest coin");

    private readonly Option<string> _plan = Single(
        "--plan",
        "FILE",
        "Take over the study in the output of 'emptor simulate --json'. Other options overrule it."
    );

    private readonly Option<string> _budget = Single("--budget", "B", "The most to spend: base pay, prices and fees.");

    private readonly Option<string> _arrivals = Single("--arrivals", "T", "How many sellers you expect in all.");

    private readonly Option<string> _deadline = Single(
        "--deadline",
        "TIME",
        "Pace by the rate at which sellers come until then: a time such as 2030-01-31T18:00Z, or a span such as 7d."
    );

    private readonly Option<bool> _warmStart = Flag(
        "--warm-start",
        "Keep the pilot's rows in the file, and start the model from them. Sellers then see a model of them."
    );

    private readonly Option<string> _protocol = Single(
        "--protocol",
        "P",
        "direct, commit, sealed or broker. [default: direct]"
    );
    private readonly Option<string> _currency = Single("--currency", "CODE", "An ISO 4217 code. [default: USD]");
    private readonly Option<string> _name = Single("--name", "TEXT", "The title that sellers see.");
    private readonly Option<string> _locale = Single(
        "--locale",
        "TAG",
        "The sellers' language and region, such as de-DE. The file then has the pages' own words, to translate."
    );
    private readonly Option<string> _strategy = Single("--strategy", "S", StrategyNames.ForCampaigns);
    private readonly Option<bool> _labelBlind = Flag(
        "--label-blind",
        "Make prices ignore the label, so that forging one earns nothing."
    );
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
        _quantity.AddTo(this);
        _arrivals.Aliases.Add("--recruit");
        this.AddOptions(_plan, _budget, _arrivals, _deadline);
        _bill.AddTo(this);
        this.AddOptions(_protocol, _currency, _locale, _name, _strategy, _labelBlind, _warmStart, _timeout, Json());
        _modelKind.AddTo(this);
        Add(_encoder.Option);
        _table.AddTo(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var plan = parsed.GetValue(_plan) is { } path ? StudyPlan.Read(new InputFile(path)) : null;
        var budget = parsed.Amount(_budget) ?? plan?.Budget ?? throw Missing(_budget);
        int arrivals = parsed.Count(_arrivals, CampaignLimits.Participants)
            ?? plan?.Arrivals
            ?? throw Missing(_arrivals);
        var bill = _bill.Read(parsed).Over(plan?.Terms ?? new BillTerms());

        var quantity = _quantity.Read(parsed) ?? plan?.Statistic?.ToQuantity();
        double? margin = _quantity.Margin(parsed, quantity) ?? PlannedMargin(plan, quantity);
        var table = _table.Read(parsed, _terminal.Notify);
        table.SetTypes(new ReadOptions { Text = plan?.Text ?? [] });
        var pilot = table.ToDataset(ReadColumns(parsed, table, quantity, plan), _terminal.Notify, isForSellers: true);
        using var encoder = _encoder.Load(parsed);
        var usual = RecordCampaignFile.FromPilot(
            pilot,
            budget,
            bill.MaxPrice ?? BillTerms.UsualMaxPrice,
            arrivals,
            table.Questions
        );
        var planned = WithPlan(usual, plan);
        if (quantity is not null)
        {
            planned = planned.ForNumber(quantity) with { Margin = margin };
            planned = plan?.Statistic is null ? planned : planned with { Strategy = plan.Strategy };
        }

        var file = WithOptions(WithBill(planned, bill), parsed) with
        {
            Reading = StoredReading.Of(_table.Options(parsed), table),
            Encoder = encoder is null ? null : EncoderEntry.Of(encoder),
            WarmStart = parsed.GetValue(_warmStart) ? WarmStartEntry.Of(table.ToRecords(pilot)) : null,
        };
        EncoderArgument.CheckUse(
            encoder,
            pilot.HasText,
            _modelKind.Learner(parsed) ?? plan?.Learner ?? LearnerKind.Auto
        );
        var settings = new RecordSettings(file);
        Deadline.RequireAhead(file.Deadline, DateTime.UtcNow);
        _terminal.Write(Terminal.ToJson(settings.File));

        if (file is { Goal: null, Statistic: null })
        {
            _modelKind.Advise(parsed, pilot, _terminal.Notify);
        }

        _terminal.NotifyAll(TermsWarnings.OfMoney(settings));
        _terminal.NotifyAll(Departures(file, plan));
        if (file.WarmStart is { } warmStart)
        {
            _terminal.Note($"The file holds {Phrase.Count(warmStart.Rows.Length, "row")} of the pilot, so guard it.");
        }

        if (parsed.GetValue(_protocol) is null && settings.PricesByModel)
        {
            _terminal.Note(
                "If sellers will use the form, over https, --protocol sealed is recommended. "
                    + "Without it they can try answers until the price is best."
            );
        }

        if (parsed.GetValue(_protocol) is null && quantity is not null)
        {
            _terminal.Note(TermsWarnings.ProtocolForANumber, "Protocol");
        }

        if (settings.Protocol == Protocol.Sealed)
        {
            _terminal.Note("Under 'sealed' the seller's page needs https, and the tool release 1.1 or later.");
        }

        if (encoder is not null)
        {
            _terminal.Note("Start the server with the same --encoder.");
        }

        if (!settings.Schema.HasOnlyFirstKinds)
        {
            _terminal.Note("For free text, times and select-all questions, 'emptor sell' needs release 1.1 or later.");
        }

        if (file.Features.Any(feature => feature.Allowed is not null))
        {
            _terminal.Note("Each number has an 'allowed' range, wide of the pilot's. Narrow it to what is possible.");
        }

        _terminal.Note(
            $"Sellers will be asked for {Phrase.List(settings.Schema.Encoder.Columns)}. "
                + "Fill in buyer, purpose, consent and contact, and word each of the questions."
        );
    }

    private DatasetOptions ReadColumns(ParseResult parsed, SourceTable table, Quantity? quantity, StudyPlan? plan)
    {
        if (quantity is null)
        {
            return _label.Read(parsed, table, plan?.Columns);
        }

        QuantityArguments.RefuseOptionsForAModel(parsed);
        return table.OptionsToAskFor(quantity) with
        {
            Ignore = [.. _label.Ignored(parsed), .. plan?.Columns.Ignore ?? []],
        };
    }

    /// <summary>A margin is in its number's unit, so it does not carry over to another.</summary>
    private static double? PlannedMargin(StudyPlan? plan, Quantity? quantity) =>
        plan?.Statistic?.ToQuantity().ToString() == quantity?.ToString() ? plan?.Margin : null;

    private static InputException Missing(Option option) =>
        new($"Option '{option.Name}' is required, unless --plan gives it. See 'emptor init --help'.");

    /// <summary>What the plan assumed, and the campaign lacks unless it is asked for.</summary>
    private static IEnumerable<Notice> Departures(RecordCampaignFile file, StudyPlan? plan)
    {
        if (plan?.WarmStartRows is { } rows && file.WarmStart is null)
        {
            string start = $"a warm start of {Phrase.Count(rows, "row")}";
            yield return new Notice($"The plan's error came with {start}, and this campaign has none.", "warmStart");
        }

        if (plan?.HasEncoder is true && file.Encoder is null)
        {
            yield return new Notice(
                "The plan's error came with a sentence encoder, and this campaign has none.",
                "encoder"
            );
        }

        if (plan?.HasDeadline is true && file.Deadline is null)
        {
            yield return new Notice("The plan was paced to a deadline, and this campaign has none.", "deadline");
        }
    }

    private static RecordCampaignFile WithPlan(RecordCampaignFile file, StudyPlan? plan) =>
        plan is null
            ? file
            : file with
            {
                Strategy = plan.Strategy,
                Learner = CampaignJson.Name(plan.Learner),
                Goal = plan.Goal == Goal.Error ? null : CampaignJson.Name(plan.Goal),
                LabelBlind = plan.LabelBlind,
            };

    private static RecordCampaignFile WithBill(RecordCampaignFile file, BillTerms bill) =>
        file with
        {
            MinPrice = bill.MinPrice,
            PriceStep = bill.PriceStep,
            BasePay = bill.BasePay,
            Fee = new() { Rate = bill.FeeRate ?? 0, Fixed = bill.FeeFixed ?? Money.Zero },
            PointWorth = bill.PointWorth,
        };

    private RecordCampaignFile WithOptions(RecordCampaignFile file, ParseResult parsed) =>
        file with
        {
            Name = parsed.GetValue(_name) ?? file.Name,
            Locale = parsed.GetValue(_locale),
            Words = parsed.GetValue(_locale) is null ? null : PageWords.English.ToDictionary(),
            Deadline = parsed.Time(_deadline),
            Protocol = parsed.GetValue(_protocol)?.ToLowerInvariant() ?? file.Protocol,
            Currency = parsed.GetValue(_currency)?.ToUpperInvariant() ?? file.Currency,
            Strategy = parsed.GetValue(_strategy)?.ToLowerInvariant() ?? file.Strategy,
            Learner = _modelKind.Learner(parsed) is { } learner ? CampaignJson.Name(learner) : file.Learner,
            Goal = _modelKind.Goal(parsed) is { } goal ? CampaignJson.Name(goal) : file.Goal,
            LabelBlind = parsed.GetValue(_labelBlind) || file.LabelBlind,
            OfferTimeoutSeconds = parsed.Count(_timeout, CampaignLimits.LongestTimeoutSeconds)
                ?? file.OfferTimeoutSeconds,
        };
}
