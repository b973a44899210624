using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Campaigns.Settings;

/// <summary>What a seller sends, and when.</summary>
internal enum Protocol
{
    /// <summary>The seller prices their own record from the menu, and sends it only to accept.</summary>
    Direct,

    /// <summary>As direct, after a salted hash of their cost.</summary>
    Commit,

    /// <summary>Record and cost in one binding bid.</summary>
    Broker,
}

/// <summary>A campaign file that has been checked, and what follows from it. Immutable.</summary>
internal sealed class CampaignSettings
{
    private readonly StrategyFactory _strategy;

    /// <exception cref="InputException">A setting is wrong. Its field is the exception's setting.</exception>
    public CampaignSettings(CampaignFile file)
    {
        CheckVersion(file.Format, file.Version);
        Currency = Currency.Of(file.Currency);
        File = file = file with { PriceStep = file.PriceStep ?? Currency.Unit };
        Terms = ReadTerms(file, Currency);
        Protocol = CampaignJson.Parse<Protocol>(file.Protocol, "protocol");
        WaitsWhenCrowded = Choose(file.WhenCrowded, "whenCrowded", ("lower-cap", false), ("wait", true));
        Learner = file.Learner is null ? LearnerKind.Linear : CampaignJson.Parse<LearnerKind>(file.Learner, "learner");
        var strategies = Strategies.All(file.LabelBlind, Learner).Where(strategy => !strategy.HasNoBudget);
        _strategy = Choose(file.Strategy, "strategy", [.. strategies.Select(strategy => (strategy.Name, strategy))]);
        Schema = new SchemaConverter("The campaign file is wrong").Read(file.Label, file.Features);
        Check(
            !Schema.Encoder.Columns.Any(column => column.StartsWith("emptor_", StringComparison.OrdinalIgnoreCase)),
            "features",
            "free of names that start with emptor_, which exports use"
        );
        Check(file.MeanNorm is >= 1e-6 and <= 1e12, "meanNorm", "a positive number");
        Problem = LearningProblem.From(Schema, []) with
        {
            MeanNorm = file.MeanNorm,
            Goal = ReadGoal(),
            Pilot = ReadPilot(),
            LabelMayBeNegative = file.LabelIsNeverNegative != true,
        };
        Check(
            (long)Problem.Dimension * Problem.Outputs <= CampaignLimits.Weights,
            "features",
            $"few enough for a model of {Wording.Count(CampaignLimits.Weights)} weights"
        );
        Check(
            Problem.Task == TaskKind.Regression ? file.LabelRange?.Min < file.LabelRange?.Max : file.LabelRange is null,
            "labelRange",
            "a min below a max for a regression, and absent otherwise"
        );
        Check(
            file.OfferTimeoutSeconds is >= 1 and <= CampaignLimits.LongestTimeoutSeconds,
            "offerTimeoutSeconds",
            "from one second to 30 days"
        );
        Check(
            file.Reading?.Values.All(values => values?.All(value => value is not null) == true) != false,
            "reading",
            "a list of texts for each setting"
        );
        CheckWords(file);
    }

    public CampaignFile File { get; }

    public Currency Currency { get; }

    /// <summary>The terms at the start. A top-up raises the budget or the arrivals.</summary>
    public Terms Terms { get; }

    public Protocol Protocol { get; }

    public bool WaitsWhenCrowded { get; }

    public LearnerKind Learner { get; }

    /// <summary>Whether the model that it keeps can have a kernel or trees.</summary>
    public bool ModelMayHoldRecords => Learner != LearnerKind.Linear && _strategy.ChoosesLearner;

    /// <summary>Whether its strategy can estimate the model's error.</summary>
    public bool EstimatesError => File.Strategy == "adaptive";

    public Schema Schema { get; }

    public LearningProblem Problem { get; }

    public TimeSpan OfferTimeout => TimeSpan.FromSeconds(File.OfferTimeoutSeconds);

    /// <summary>Reads a campaign file's text. Its version is checked first, since a later one may have new fields.</summary>
    public static CampaignSettings Parse(string json)
    {
        try
        {
            var heading = CampaignJson.Read<Heading>(json);
            CheckVersion(heading.Format, heading.Version);
            return new CampaignSettings(CampaignJson.Read<CampaignFile>(json));
        }
        catch (JsonException error)
        {
            throw CampaignJson.Explain(error, "The campaign file");
        }
    }

    /// <summary>A column's name as words: fasting_glucose is Fasting glucose.</summary>
    public static string PlainName(string column) =>
        column.Replace('_', ' ').Replace('-', ' ').Trim() is [var first, .. var rest]
            ? char.ToUpperInvariant(first) + rest
            : column;

    public static void CheckBudget(Money budget, Currency currency) =>
        Check(
            budget > Money.Zero && budget.Micros % currency.Unit.Micros == 0,
            "budget",
            $"a positive multiple of {currency.Show(currency.Unit)}"
        );

    public static void CheckArrivals(int arrivals) =>
        Check(
            arrivals is >= 1 and <= CampaignLimits.Sellers,
            "arrivals",
            $"from 1 to {Wording.Count(CampaignLimits.Sellers)}"
        );

    public string Question(string column) =>
        File.Questions.FirstOrDefault(question => CategoryColumn.Comparer.Equals(question.Key, column)).Value
        ?? PlainName(column);

    /// <summary>A fresh instance of the very strategy that a simulation runs.</summary>
    public ILiveStrategy NewStrategy(Terms terms) => (ILiveStrategy)_strategy.Create(Problem, terms);

    private static void CheckVersion(string? format, int version)
    {
        if (format != CampaignFile.FormatName)
        {
            throw new InputException(
                $"This is not a campaign file: it lacks \"format\": \"{CampaignFile.FormatName}\". 'emptor init' writes one.",
                "format"
            );
        }

        Check(
            version is >= 1 and <= CampaignFile.LatestVersion,
            "version",
            $"from 1 to {CampaignFile.LatestVersion}. A later one needs a newer Emptor"
        );
    }

    private static Terms ReadTerms(CampaignFile file, Currency currency)
    {
        var (step, fee) = (file.PriceStep ?? currency.Unit, file.Fee);
        CheckBudget(file.Budget, currency);
        CheckArrivals(file.Arrivals);
        Check(
            step > Money.Zero && step.Micros % currency.Unit.Micros == 0,
            "priceStep",
            $"a positive multiple of {currency.Show(currency.Unit)}"
        );
        Check(
            file.MaxPrice > Money.Zero && file.MaxPrice.Micros % step.Micros == 0,
            "maxPrice",
            $"a positive multiple of the price step, {step}"
        );
        Check(
            fee.Rate is >= 0 and <= 1 && decimal.Round(fee.Rate, 6) == fee.Rate,
            "fee.rate",
            "a share from 0 to 1, such as 0.02 for 2%"
        );
        Check(fee.Fixed >= Money.Zero, "fee.fixed", "zero or more");
        var terms = new Terms
        {
            Budget = file.Budget,
            Arrivals = file.Arrivals,
            MaxPrice = file.MaxPrice,
            PriceStep = step,
            Fee = Fee.Of(fee.Rate, fee.Fixed, currency.Unit),
        };
        Check(terms.Fee.With(step) <= file.Budget, "budget", "enough for one price step and its fee");
        return terms;
    }

    private static T Choose<T>(string value, string field, params (string Name, T Value)[] choices)
    {
        int index = Array.FindIndex(choices, choice => choice.Name == value);
        Check(
            index >= 0,
            field,
            $"one of {string.Join(", ", choices.Select(choice => choice.Name))}, not {Wording.Quote(value)}"
        );
        return choices[index].Value;
    }

    private static void Check([DoesNotReturnIf(false)] bool condition, string field, string expected)
    {
        if (!condition)
        {
            throw new InputException($"'{field}' must be {expected}.", field);
        }
    }

    private Goal ReadGoal()
    {
        var goal = File.Goal is null ? Goal.Error : CampaignJson.Parse<Goal>(File.Goal, "goal");
        Check(
            goal == Goal.Error || Schema.Target.Task != TaskKind.Regression,
            "goal",
            "error when the label is a number"
        );
        Check(goal == Goal.Error || _strategy.ChoosesLearner, "goal", "error unless the strategy is adaptive or flat");
        return goal;
    }

    /// <summary>
    /// Means that no longer match the features, because those were edited, would mislead, and are not used.
    /// </summary>
    private PilotMean? ReadPilot()
    {
        if (File.Pilot is not { } pilot)
        {
            return null;
        }

        Check(
            pilot.Rows > 0 && pilot.Means.All(float.IsFinite),
            "pilot",
            "a positive number of rows, and finite means"
        );
        return pilot.Means.Length == Schema.Dimension ? new PilotMean(pilot.Rows, () => pilot.Means) : null;
    }

    private void CheckWords(CampaignFile file)
    {
        string line = $"up to {CampaignLimits.NameLength} characters",
            text = $"up to {Wording.Count(CampaignLimits.TextLength)} characters";
        Check(
            !string.IsNullOrWhiteSpace(file.Name) && file.Name.Length <= CampaignLimits.NameLength,
            "name",
            $"some text of {line}"
        );
        Check(file.Buyer.Length <= CampaignLimits.NameLength, "buyer", line);
        Check(file.Purpose.Length <= CampaignLimits.TextLength, "purpose", text);
        Check(file.Consent.Length <= CampaignLimits.TextLength, "consent", text);
        foreach (var (column, question) in file.Questions)
        {
            Check(
                Schema.Encoder.CellOf(column) is not null,
                "questions",
                $"about the label and the features, and {Wording.Quote(column)} is neither"
            );
            Check(
                !string.IsNullOrWhiteSpace(question) && question.Length <= CampaignLimits.TextLength,
                "questions",
                $"some text each, of {text}"
            );
        }

        Check(
            file.SharedLink is null
                || (
                    file.SharedLink.Parameter is { Length: > 0 and <= 64 } name
                    && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '-')
                ),
            "sharedLink.parameter",
            "up to 64 letters, digits, hyphens and underscores"
        );
        Check(
            file.CompletionUrl is null
                || (
                    file.CompletionUrl.Length <= 2000
                    && Uri.TryCreate(file.CompletionUrl, UriKind.Absolute, out var url)
                    && url.Scheme is "http" or "https"
                ),
            "completionUrl",
            "an http or https address of up to 2,000 characters"
        );
    }

    private sealed record Heading(string? Format = null, int Version = 0);
}
