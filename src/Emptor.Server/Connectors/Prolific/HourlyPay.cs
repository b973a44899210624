namespace Emptor.Server.Connectors.Prolific;

/// <summary>Prolific demands a least reward for an hour. Bonuses do not count toward it.</summary>
internal static class HourlyPay
{
    private const decimal MinutesInAnHour = 60;

    /// <summary>Why a study of so many minutes cannot have this reward, if it cannot.</summary>
    public static IEnumerable<string> Obstacles(Money reward, decimal minutes, Currency currency)
    {
        if (LeastReward(minutes, currency) is var least && reward < least)
        {
            yield return $"Prolific demands {currency.Show(LeastReward(MinutesInAnHour, currency))} an hour, "
                + $"and so {currency.Show(least)} for {Phrase.Number((double)minutes)} minutes. "
                + $"The base pay is {currency.Show(reward)}. Raise it in a new draft, or correct the minutes.";
        }
    }

    /// <summary>Prolific asks for a top-up if the median time of the finished submissions runs over.</summary>
    public static IEnumerable<string> NoteOn(IEnumerable<ListedSubmission> submissions, Money reward, Currency currency)
    {
        var times = submissions.Select(submission => submission.TimeTaken).OfType<TimeSpan>().Order().ToList();
        if (times.Count == 0)
        {
            yield break;
        }

        var median = (times[(times.Count - 1) / 2] + times[times.Count / 2]) / 2;
        if (LeastReward((decimal)median.TotalMinutes, currency) is var least && reward < least)
        {
            yield return $"Participants take {median.TotalMinutes:F1} minutes at the median, for which Prolific "
                + $"demands {currency.Show(least)}. It may ask you for {currency.Show(least - reward)} more for each. "
                + "The budget does not count that.";
        }
    }

    private static Money LeastReward(decimal minutes, Currency currency)
    {
        decimal centsAnHour = currency.Code == "GBP" ? 600 : 800;
        return ProlificApi.FromCents(Math.Ceiling(centsAnHour * minutes / MinutesInAnHour));
    }
}
