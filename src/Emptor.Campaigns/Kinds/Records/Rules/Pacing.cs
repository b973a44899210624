namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Brings back a campaign's pacer and its strategy's pricing half from their stored numbers.</summary>
internal static class Pacing
{
    /// <summary>The pacer of a campaign that is only read, looking ahead from a time.</summary>
    public static Pacer PacerOf(this RecordPlan plan, RecordSnapshot snapshot, DateTime now)
    {
        var pacer = RestorePacer(plan.Settings, plan.LedgerOf(snapshot.Totals), snapshot.Pacing);
        pacer.LookAhead(now, snapshot.Totals);
        return pacer;
    }

    public static Pacer RestorePacer(RecordSettings settings, Ledger ledger, Dictionary<string, double> numbers)
    {
        var pacer = new Pacer(ledger.Account, settings.Problem);
        pacer.SaveOrRestore(new PacingState(numbers, restoring: true), ledger.Totals.Purchases);
        return pacer;
    }

    public static ILiveStrategy RestoreStrategy(
        RecordSettings settings,
        Terms terms,
        Dictionary<string, double> numbers,
        PricingModel model
    )
    {
        var strategy = settings.NewStrategy(terms);
        strategy.SaveOrRestore(new PacingState(numbers, restoring: true));
        strategy.UseParameters(model.Parameters);
        return strategy;
    }

    /// <summary>Forecasts the sellers to come, if there is a deadline.</summary>
    public static void LookAhead(this Pacer pacer, DateTime now, Totals totals)
    {
        if (totals.Deadline is { } deadline)
        {
            pacer.LookAhead(Seconds(now), Seconds(deadline));
        }
    }

    /// <summary>Counts a seller toward the rate at which they come, if there is a deadline.</summary>
    public static void CountArrival(this Pacer pacer, DateTime now, Totals totals)
    {
        if (totals.Deadline is { } deadline)
        {
            pacer.CountArrival(Seconds(now), Seconds(deadline));
        }
    }

    public static double Seconds(DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;
}
