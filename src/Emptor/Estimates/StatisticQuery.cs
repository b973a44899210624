namespace Emptor.Estimates;

/// <summary>The numbers that someone asks of a sample, as the command and the route both take them.</summary>
internal sealed record StatisticQuery
{
    private const int MostQuantities = 1_000;

    /// <summary>Each is COLUMN=VALUE,… for one share, or a column alone for the share of each of its values.</summary>
    public IReadOnlyList<string> Shares { get; init; } = [];

    /// <summary>Columns, with commas between them.</summary>
    public IReadOnlyList<string> Means { get; init; } = [];

    /// <summary>A column, for each of whose values every share and mean is given too.</summary>
    public string? By { get; init; }

    /// <summary>COLUMN=A,B: two groups, between which every share and mean is compared too.</summary>
    public string? Difference { get; init; }

    /// <summary>The column that a linear regression explains.</summary>
    public string? Linear { get; init; }

    /// <summary>COLUMN=VALUE,…: what a logistic regression explains.</summary>
    public string? Logistic { get; init; }

    /// <summary>Columns, with commas between them.</summary>
    public IReadOnlyList<string> Predictors { get; init; } = [];

    public bool IsEmpty =>
        this is { Shares: [], Means: [], By: null, Difference: null, Predictors: [] } && !HasRegression;

    private bool HasRegression => Linear is not null || Logistic is not null;

    /// <summary>Reads COLUMN=VALUE,… as a share.</summary>
    /// <exception cref="InputException">It has another form.</exception>
    public static Quantity ParseShare(string text, string setting) =>
        text.Split('=', 2) is [var column, var values] && !string.IsNullOrWhiteSpace(column)
            ? Quantity.Share(column.Trim(), Split(values, setting))
            : throw new InputException(
                $"{Phrase.Quote(text)} must be a column, an equals sign and its values, such as smoker=yes.",
                setting
            );

    /// <summary>The names of the columns that it reads.</summary>
    public IEnumerable<string> Columns() =>
        Shares
            .Append(Difference)
            .Append(Logistic)
            .OfType<string>()
            .Select(text => text.Split('=')[0])
            .Concat(NumberColumns())
            .Concat(PredictorColumns())
            .Concat(By is null ? [] : [By]);

    /// <summary>Those of them that must hold numbers.</summary>
    public IEnumerable<string> NumberColumns() => MeanColumns().Concat(Linear is null ? [] : [Linear]);

    public IEnumerable<string> PredictorColumns() => Predictors.SelectMany(text => Split(text, nameof(Predictors)));

    /// <summary>The shares that name their values.</summary>
    public IEnumerable<Quantity> NamedShares() =>
        Shares.Where(text => text.Contains('=')).Select(text => ParseShare(text, "Share"));

    /// <param name="sample">The records.</param>
    /// <param name="own">The number that they were bought for, which comes first.</param>
    /// <exception cref="InputException">The query is incomplete, or does not fit the records.</exception>
    public List<Statistic> Run(WeightedSample sample, Quantity? own = null)
    {
        Quantity[] quantities =
        [
            .. Quantities(sample).Prepend(own).OfType<Quantity>().DistinctBy(one => one.ToString()),
        ];
        CheckIsComplete(quantities.Length);
        List<Statistic> statistics = [];
        foreach (var quantity in quantities)
        {
            statistics.Add(sample.Estimate(quantity));
            statistics.AddRange(By is null ? [] : sample.EstimateByGroup(quantity, By));
            statistics.AddRange(Difference is null ? [] : [DifferenceOf(sample, quantity, Difference)]);
        }

        if (Linear is not null)
        {
            statistics.AddRange(sample.EstimateCoefficients(MeanOf(Linear, nameof(Linear)), PredictorColumns()));
        }

        if (Logistic is not null)
        {
            statistics.AddRange(
                sample.EstimateCoefficients(ParseShare(Logistic, nameof(Logistic)), PredictorColumns())
            );
        }

        return statistics;
    }

    private static string[] Split(string text, string setting) =>
        CommaList.Split(text)
        ?? throw new InputException(
            $"{Phrase.Quote(text)} must be values with commas between them, none empty.",
            setting
        );

    private static Quantity MeanOf(string column, string setting) =>
        string.IsNullOrWhiteSpace(column)
            ? throw new InputException("Name a column.", setting)
            : Quantity.Mean(column.Trim());

    private static Statistic DifferenceOf(WeightedSample sample, Quantity quantity, string groups) =>
        ParseShare(groups, nameof(Difference)) is { Column: var column, Values: [var first, var second] }
            ? sample.EstimateDifference(quantity, column, first, second)
            : throw new InputException(
                $"{Phrase.Quote(groups)} must be a column and two of its values, such as sex=female,male.",
                nameof(Difference)
            );

    private IEnumerable<string> MeanColumns() => Means.SelectMany(text => Split(text, "Mean"));

    private IEnumerable<Quantity?> Quantities(WeightedSample sample) =>
        Shares
            .SelectMany(text => text.Contains('=') ? [ParseShare(text, "Share")] : sample.Groups(text, "Share"))
            .Concat(MeanColumns().Select(Quantity.Mean));

    private void CheckIsComplete(int quantities)
    {
        if (quantities == 0 && (By ?? Difference) is not null)
        {
            throw new InputException("Groups are compared on a share or a mean, so ask for one.", "Share");
        }

        if (quantities > MostQuantities)
        {
            throw new InputException($"Ask for at most {Phrase.Count(MostQuantities)} shares and means at once.");
        }

        if (HasRegression != Predictors.Count > 0)
        {
            throw HasRegression
                ? new InputException("A regression needs the columns that explain its outcome.", nameof(Predictors))
                : new InputException(
                    "Predictors are for a linear or a logistic regression, so ask for one.",
                    nameof(Linear)
                );
        }
    }
}
