using System.Globalization;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Learning;
using Emptor.Pricing.Adaptive;

namespace Emptor.Server.Kinds.Records;

/// <summary>
/// How good a campaign's model is and whether to go on, in sentences for someone new to machine learning.
/// </summary>
internal sealed class ModelSummary(RecordOverview overview)
{
    private const string TestItYourself =
        "To find out, download the model and try it on records whose answer you know.";

    private RecordSettings Settings => overview.Settings;

    private Target Target => Settings.Schema.Target;

    private bool IsRegression => Target.Task == TaskKind.Regression;

    /// <summary>None for a campaign that buys a number.</summary>
    public string[] Sentences()
    {
        if (Settings.Quantity is not null)
        {
            return [];
        }

        if (overview.Assessment is not { Error: { } error, Guess: { } guess })
        {
            return [WhatIsPredicted(), WhyNoEstimate()];
        }

        return overview.IsTooEarly
            ? [WhatIsPredicted(), WhyTooEarly(error), WhatGuessingGets(guess)]
            : [WhatIsPredicted(), HowOftenWrong(error), Beside(guess, error), WhatIsToCome(error)];
    }

    /// <summary>An error, to no more digits than an estimate can tell.</summary>
    public string Show(double error) =>
        IsRegression
            ? Display.Number(error)
            : error.ToString(error < 0.1 ? "0.0%" : "0%", CultureInfo.InvariantCulture);

    private string WhatIsPredicted()
    {
        string values = Target.Classes switch
        {
            [] => "a number",
            [var first, var second] => $"{Phrase.Quote(first)} or {Phrase.Quote(second)}",
            var classes => $"one of {Phrase.Count(classes.Count)} classes",
        };
        string answers = Phrase.Count(Settings.Schema.Features.Count, "other answer");
        return $"The model predicts {Phrase.Quote(Target.Column)} ({values}) from a person's {answers}.";
    }

    private string WhyNoEstimate()
    {
        if (Settings.RecordsNeededToEstimate(overview.Status.Records) is not { } needed)
        {
            return $"Only the strategy 'adaptive' measures how good it is. {TestItYourself}";
        }

        bool hasEnough = overview.Status.Records + Settings.Problem.WarmStart.Count >= ErrorEstimator.FewestRecords;
        if (hasEnough && overview.EstimateIsPending)
        {
            return "Emptor is still working out how good it is.";
        }

        return overview.IsBuying
            ? $"It is too early to tell how good it is. A first estimate needs {Phrase.Count(needed, "more record")}."
            : $"The records are too few to tell how good it is. {TestItYourself}";
    }

    private string WhyTooEarly(ErrorEstimate error)
    {
        string range = IsRegression
            ? $"it could be off by anything from {Show(error.Low)} to {Show(error.High)}"
            : $"it could be wrong anywhere from {Show(error.Low)} to {Show(error.High)} of the time";
        return overview.IsBuying
            ? $"It is too early to tell how good it is: {range}. More records will narrow that."
            : $"The records are too few to tell how good it is: {range}. {TestItYourself}";
    }

    private string HowOftenWrong(ErrorEstimate error)
    {
        string counting = Settings.Problem.Goal == Goal.Balanced ? "With each class counting alike, it" : "It";
        return $"{counting} is {Wrong(error.Value)}, and probably between {Show(error.Low)} and {Show(error.High)}. "
            + "Such a range holds the truth about nine times in ten.";
    }

    private string WhatGuessingGets(BlindGuess guess)
    {
        string what = Settings.Problem switch
        {
            { Task: TaskKind.Regression } => $"the average, {Display.Number(guess.Label)},",
            { Goal: Goal.Balanced } => "the same class",
            _ => Phrase.Quote(Target.Classes[(int)guess.Label]),
        };
        return $"Always guessing {what} would be {Wrong(guess.Error)}, by the records so far.";
    }

    private string Beside(BlindGuess guess, ErrorEstimate error) =>
        WhatGuessingGets(guess) + (error.High < guess.Error ? "" : " The model is not clearly better than that.");

    private string WhatIsToCome(ErrorEstimate error)
    {
        if (overview.Forecast is not { } forecast)
        {
            return "The campaign is buying no more records, so the model will stay as it is.";
        }

        string rest = $"The rest of the budget, {Settings.Currency.Show(overview.Status.Free)},";
        return Show(forecast) == Show(error.Value)
            ? $"{rest} is likely to change that very little. That is a guess from the records so far."
            : $"{rest} is likely to bring the model from {Show(error.Value)} to about {Show(forecast)}. "
                + "That is a guess: the gain can well be half or twice as large.";
    }

    private string Wrong(double error) =>
        IsRegression ? $"typically off by about {Show(error)}" : $"wrong about {Show(error)} of the time";
}
